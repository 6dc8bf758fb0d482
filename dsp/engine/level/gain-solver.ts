import { BANDS, Cell, CELL_LENGTH, CELLS, CHANGED, MEASURED, PREDICTED, TRIM } from '../../portable/profile';
import { dbToGain, within, zeroIfNaN } from '../core/math';
import { ChannelLevel } from './channel-level';
import { LoudnessModel } from './loudness-model';

const MAX_MAKEUP_DB = 18.0;
const MAX_TRIM_DB = 24.0;

function powerToDb(ratio: f64): f64 {
  return 10 * Math.log10(ratio);
}

function hasSound(profile: Float64Array, cell: i32): boolean {
  return profile[cell * CELL_LENGTH + Cell.energy] > 0;
}

/** Finds the gains that match the loudness of each channel, or of a linked pair. The work can be done a slice at a time. */
export class GainSolver {
  isBusy: boolean = false;
  private readonly makeups: Float64Array = new Float64Array(BANDS);
  private width: i32 = 1;
  private cellsASlice: i32 = 0;
  /** Counts through the cells of all channels. */
  private next: i32 = 0;

  constructor(
    readonly model: LoudnessModel,
    private readonly channels: ChannelLevel[],
  ) {}

  /** Notes how far the model was from the real output, on the recent sound and with the gains that it got. */
  check(channel: ChannelLevel): void {
    const model = this.model;
    const recent = channel.recent;
    model.clear();
    for (let cell = 0; cell < CELLS; cell++) if (hasSound(recent, cell)) model.saturate(recent, cell, 0);
    model.mix(recent, 0, channel.targets);
    if (!(model.input > 0)) return;
    recent[MEASURED] = channel.recentOutput;
    recent[PREDICTED] = (channel.recentInput * model.output) / model.input;
    recent[CHANGED] = (channel.recentInput * model.changed) / model.input;
  }

  /** `width` channels at a time share their gains. */
  start(width: i32, slices: i32): void {
    let cells = 0;
    for (let c = 0; c < this.channels.length; c++)
      for (let cell = 0; cell < CELLS; cell++) if (hasSound(this.channels[c].profile, cell)) cells++;
    this.cellsASlice = cells / slices + 1;
    this.width = width;
    this.next = 0;
    this.isBusy = true;
    this.model.clear();
  }

  /** Does one slice. It returns true once each channel's `solvedDb` is ready. */
  work(): boolean {
    for (let cellsLeft = this.cellsASlice; this.next < this.channels.length * CELLS && cellsLeft > 0;) {
      const c = this.next / CELLS;
      const cell = this.next++ % CELLS;
      if (hasSound(this.channels[c].profile, cell)) {
        this.model.saturate(this.channels[c].profile, cell, c % this.width);
        cellsLeft--;
      }
      if (this.next % (this.width * CELLS) === 0) this.finish(c + 1 - this.width);
    }
    this.isBusy = this.next < this.channels.length * CELLS;
    return !this.isBusy;
  }

  /** For the channels from `first` on, whose cells have all been saturated. */
  private finish(first: i32): void {
    const model = this.model;
    const channels = this.channels;
    const solvedDb = channels[first].solvedDb;
    for (let band = 0; band < BANDS; band++) {
      // A band that is driven harder than the whole can be loses that much more.
      const maxDb = MAX_MAKEUP_DB + max(0, model.bandDrivesDb[band]);
      solvedDb[band] = within(zeroIfNaN(powerToDb(model.dry[band] / model.wet[band])), -maxDb, maxDb);
      this.makeups[band] = dbToGain(solvedDb[band]);
    }
    let measured = 0.0,
      predicted = 0.0,
      changed = 0.0;
    for (let side = 0; side < this.width; side++) {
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
    const isTransparent = !(model.changed > 1e-12 * model.input);
    solvedDb[TRIM] = isTransparent ? 0 : within(zeroIfNaN(trimDb), -MAX_TRIM_DB, MAX_TRIM_DB);
    for (let side = 0; side < this.width; side++) {
      channels[first + side].solvedDb.set(solvedDb);
      channels[first + side].isTransparent = isTransparent;
    }
    model.clear();
  }
}
