import { BANDS, CHANGED, GAINS, MEASURED, PREDICTED, TRIM } from '../../portable/profile';
import { dbToGain, within, zeroIfNaN } from '../core/math';
import { ChannelLevel } from './channel-level';
import { LoudnessModel } from './loudness-model';

const MAX_MAKEUP_DB = 18.0;
const MAX_TRIM_DB = 24.0;

function powerToDb(ratio: f64): f64 {
  return 10 * Math.log10(ratio);
}

/** Finds the gains that match the loudness of one channel, or of a linked pair. */
export class GainSolver {
  /** From `solve`: each band's makeup, and the trim. */
  readonly wantedDb: Float64Array = new Float64Array(GAINS);
  /** From `solve`: whether the settings leave the sound as it is. */
  isTransparent: boolean = false;
  private readonly makeups: Float64Array = new Float64Array(BANDS);

  constructor(readonly model: LoudnessModel) {}

  /** Notes how far the model was from the real output, on the recent sound and with the gains that it got. */
  check(channel: ChannelLevel): void {
    const model = this.model;
    const recent = channel.recent;
    model.clear();
    model.saturate(recent, 0);
    model.mix(recent, 0, channel.targets);
    if (!(model.input > 0)) return;
    recent[MEASURED] = channel.recentOutput;
    recent[PREDICTED] = (channel.recentInput * model.output) / model.input;
    recent[CHANGED] = (channel.recentInput * model.changed) / model.input;
  }

  solve(channels: ChannelLevel[], first: i32, count: i32): void {
    const model = this.model;
    model.clear();
    for (let side = 0; side < count; side++) model.saturate(channels[first + side].profile, side);
    for (let band = 0; band < BANDS; band++) {
      // A band that is driven harder than the whole can be loses that much more.
      const maxDb = MAX_MAKEUP_DB + max(0, model.bandDrivesDb[band]);
      this.wantedDb[band] = within(zeroIfNaN(powerToDb(model.dry[band] / model.wet[band])), -maxDb, maxDb);
      this.makeups[band] = dbToGain(this.wantedDb[band]);
    }
    let measured = 0.0,
      predicted = 0.0,
      changed = 0.0;
    for (let side = 0; side < count; side++) {
      const profile = channels[first + side].profile;
      model.mix(profile, side, this.makeups);
      measured += profile[MEASURED];
      predicted += profile[PREDICTED];
      changed += profile[CHANGED];
    }
    // The model's error belongs to the effect, so it counts for less as the effect is turned down.
    const errorShare = min(1, (2 * model.changed * predicted) / (model.output * changed));
    const trimDb =
      powerToDb(model.input / model.output) - zeroIfNaN(errorShare * powerToDb(measured / predicted));
    this.isTransparent = !(model.changed > 1e-12 * model.input);
    this.wantedDb[TRIM] = this.isTransparent ? 0 : within(zeroIfNaN(trimDb), -MAX_TRIM_DB, MAX_TRIM_DB);
  }
}
