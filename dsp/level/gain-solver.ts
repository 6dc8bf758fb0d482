import type { Context } from '../stage/context.js';
import type { ParameterValues } from '../parameters/index.js';
import { TRIM, type ChannelLevel } from './channel-level.js';
import { BANDS, LoudnessModel } from './loudness-model.js';
import { CHANGED, MEASURED, PREDICTED } from './profile.js';

const MAX_MAKEUP_DB = 18;
const MAX_TRIM_DB = 24;
const DB_PER_LOG_POWER = 10 / Math.LN10;

/** Finds the gains that match the loudness of a group of linked channels. */
export class GainSolver {
  /** From `solve`: each band's makeup, and the trim. */
  readonly wantedDb = new Float64Array(BANDS + 1);
  /** From `solve`: whether the settings leave the sound as it is. */
  isTransparent = false;
  private readonly model: LoudnessModel;
  private readonly makeups = new Float64Array(BANDS);

  constructor({ workspace, sampleRate }: Context) {
    this.model = new LoudnessModel(workspace, sampleRate);
  }

  configure(parameters: ParameterValues): void {
    this.model.configure(parameters);
  }

  /** Notes how far the model was from the real output, on the recent sound and with the gains that it got. */
  check({ recent, targets, recentInput, recentOutput }: ChannelLevel): void {
    const { model } = this;
    model.clear();
    model.saturate(recent);
    model.mix(recent, targets);
    if (!(model.input > 0)) return;
    recent[MEASURED] = recentOutput;
    recent[PREDICTED] = (recentInput * model.output) / model.input;
    recent[CHANGED] = (recentInput * model.changed) / model.input;
  }

  solve(group: readonly ChannelLevel[]): void {
    const { model, makeups, wantedDb } = this;
    model.clear();
    for (let c = 0; c < group.length; c++) model.saturate(group[c].profile, c);
    for (let band = 0; band < BANDS; band++) {
      // A band that is driven harder than the whole can be loses that much more.
      const maxDb = MAX_MAKEUP_DB + Math.max(0, model.bandDrivesDb[band]);
      const lossDb = DB_PER_LOG_POWER * Math.log(model.dry[band] / model.wet[band]) || 0;
      wantedDb[band] = Math.max(-maxDb, Math.min(maxDb, lossDb));
      makeups[band] = 10 ** (wantedDb[band] / 20);
    }
    let measured = 0;
    let predicted = 0;
    let changed = 0;
    for (let c = 0; c < group.length; c++) {
      const { profile } = group[c];
      model.mix(profile, makeups, c);
      measured += profile[MEASURED];
      predicted += profile[PREDICTED];
      changed += profile[CHANGED];
    }
    // The model's error belongs to the effect, so it counts for less as the effect is turned down.
    const errorShare = Math.min(1, (2 * model.changed * predicted) / (model.output * changed));
    const errorDb = errorShare * DB_PER_LOG_POWER * Math.log(measured / predicted) || 0;
    const trimDb = DB_PER_LOG_POWER * Math.log(model.input / model.output) - errorDb;
    this.isTransparent = !(model.changed > 1e-12 * model.input);
    wantedDb[TRIM] = this.isTransparent ? 0 : Math.max(-MAX_TRIM_DB, Math.min(MAX_TRIM_DB, trimDb));
  }
}
