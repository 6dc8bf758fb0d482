import type { EffectFrame } from '../../ipc/frame.js';

/** Auto gain learns from nothing quieter, after calibration. */
const SILENCE_DB = -50;
const FAR_DB = 10;
/** A slice is about a bar, so that single hits and rests do not count. All of the last five must be far. */
const SLICE_SECONDS = 2;
const FAR_SLICES = 5;

const powerToDb = (power: number): number => 10 * Math.log10(power);

/** Notices when the input has long been far from the level that auto gain learnt. Silence does not count. */
export class LevelWatch {
  private energy = [0, 0];
  private seconds = 0;
  /** The latest slices, for as long as they are all far to the same side. */
  private gapsDb: number[] = [];

  constructor(private readonly learntDb: number) {}

  /** Whole decibels over the learnt level, or null unless it has been far for long. */
  get gapDb(): number | null {
    if (this.gapsDb.length < FAR_SLICES) return null;
    return Math.round(this.gapsDb.reduce((sum, gapDb) => sum + gapDb) / FAR_SLICES);
  }

  add({ input: { power }, seconds }: EffectFrame, calibrationDb: number): void {
    if (!(powerToDb(Math.max(...power)) + calibrationDb > SILENCE_DB)) return;
    this.energy = this.energy.map((energy, side) => energy + power[side] * seconds);
    this.seconds += seconds;
    if (this.seconds < SLICE_SECONDS) return;
    const gapDb = powerToDb(Math.max(...this.energy) / this.seconds) - this.learntDb;
    const sameSide = this.gapsDb.filter((earlier) => earlier * gapDb > 0);
    this.gapsDb = Math.abs(gapDb) > FAR_DB ? [...sameSide, gapDb].slice(-FAR_SLICES) : [];
    this.energy = [0, 0];
    this.seconds = 0;
  }
}
