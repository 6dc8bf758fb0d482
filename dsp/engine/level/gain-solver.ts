import { BANDS, Cell, CELL_LENGTH, CELLS, CHANGED, MEASURED, PREDICTED, TRIM } from '../../portable/profile';
import { dbToGain, within, zeroIfNaN } from '../core/math';
import { ChannelGains } from './channel-gains';
import { ChannelLevel } from './channel-level';
import { LoudnessModel } from './loudness-model';

const MAX_MAKEUP_DB = 18.0;
const MAX_TRIM_DB = 24.0;
/** Of what tone and the cuts remove. More would turn a thin remainder into a loud one. */
const MAX_TONE_TRIM_DB = 12.0;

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
  private cellsASlice: i32 = 0;
  /** Counts through the cells of all channels. */
  private next: i32 = 0;

  constructor(
    readonly model: LoudnessModel,
    private readonly levels: ChannelLevel[],
    private readonly channels: ChannelGains[],
  ) {}

  /** Notes how far the model was from the real output, on the recent sound and with the gains that it got. */
  check(): void {
    // Only left and right are measured, so the middle and the side are checked together.
    const width = this.model.isMidSide ? 2 : 1;
    for (let c = 0; c < this.channels.length; c += width) this.checkTogether(c, width);
  }

  start(slices: i32): void {
    let cells = 0;
    for (let c = 0; c < this.channels.length; c++)
      for (let cell = 0; cell < CELLS; cell++) if (hasSound(this.levelOf(c).profile, cell)) cells++;
    this.cellsASlice = cells / slices + 1;
    this.next = 0;
    this.isBusy = true;
    this.model.clear();
  }

  /** Does one slice. It returns true once each channel's `solvedDb` is ready. */
  work(): boolean {
    const width = this.model.width;
    for (let cellsLeft = this.cellsASlice; this.next < this.channels.length * CELLS && cellsLeft > 0;) {
      const c = this.next / CELLS;
      const cell = this.next++ % CELLS;
      if (hasSound(this.levelOf(c).profile, cell)) {
        this.model.saturate(this.levelOf(c).profile, cell, c % width);
        cellsLeft--;
      }
      if (this.next % (width * CELLS) === 0) this.finish(c + 1 - width);
    }
    this.isBusy = this.next < this.channels.length * CELLS;
    return !this.isBusy;
  }

  /** What a channel of the saturator carries. */
  private levelOf(channel: i32): ChannelLevel {
    return this.levels[this.model.isMidSide ? 2 + channel : channel];
  }

  private checkTogether(first: i32, width: i32): void {
    const model = this.model;
    let input = 0.0,
      output = 0.0;
    model.clear();
    for (let member = 0; member < width; member++) {
      const recent = this.levelOf(first + member).recent;
      for (let cell = 0; cell < CELLS; cell++)
        if (hasSound(recent, cell)) model.saturate(recent, cell, member);
      model.mix(recent, member, this.channels[first + member].targets);
      input += this.levels[first + member].recentInput;
      output += this.levels[first + member].recentOutput;
    }
    if (!(model.input > 0)) return;
    const recent = this.levelOf(first).recent;
    recent[MEASURED] = output;
    recent[PREDICTED] = (input * model.output) / model.input;
    recent[CHANGED] = (input * model.changed) / model.input;
  }

  /** For the channels from `first` on, whose cells have all been saturated. */
  private finish(first: i32): void {
    const model = this.model;
    let measured = 0.0,
      predicted = 0.0,
      changed = 0.0;
    for (let member = 0; member < model.width; member++) {
      const profile = this.levelOf(first + member).profile;
      this.findMakeups(member, this.channels[first + member].solvedDb);
      model.mix(profile, member, this.makeups);
      measured += profile[MEASURED];
      predicted += profile[PREDICTED];
      changed += profile[CHANGED];
    }
    // The model's error belongs to the effect, so it counts for less as the effect is turned down.
    const errorShare = min(1, (2 * model.changed * predicted) / (model.output * changed));
    const trimDb =
      powerToDb(model.input / model.output) - zeroIfNaN(errorShare * powerToDb(measured / predicted));
    const mostDb = powerToDb(model.input / model.outputWithoutTone) + MAX_TONE_TRIM_DB;
    const shortfallDb = max(0, zeroIfNaN(trimDb - mostDb));
    const isTransparent = !(model.changed > 1e-12 * model.input);
    for (let c = first; c < first + model.width; c++) {
      const channel = this.channels[c];
      channel.solvedDb[TRIM] = isTransparent
        ? 0
        : within(zeroIfNaN(trimDb - shortfallDb), -MAX_TRIM_DB, MAX_TRIM_DB);
      channel.isTransparent = isTransparent;
      channel.shortfallDb = shortfallDb;
    }
    model.clear();
  }

  private findMakeups(member: i32, solvedDb: Float64Array): void {
    for (let band = 0; band < BANDS; band++) {
      // What is driven harder than the whole can be loses that much more.
      const maxDb = MAX_MAKEUP_DB + max(0, this.model.extraDriveDb(band, member));
      solvedDb[band] = within(zeroIfNaN(powerToDb(this.model.lossOf(band, member))), -maxDb, maxDb);
      this.makeups[band] = dbToGain(solvedDb[band]);
    }
  }
}
