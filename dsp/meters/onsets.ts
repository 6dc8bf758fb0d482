import { dbToGain } from '../core/math.js';
import { CREST_STEPS, STEPS_PER_SECOND, type Peaks } from './hit-shape.js';

/** The peaks are judged a millisecond at a time. */
const CELL_STEPS = STEPS_PER_SECOND / 1000;
/** A hit rises by `JUMP` within so many cells, over the highest of the `CREST_CELLS` before them. */
const RISE_CELLS = 10;
const CREST_CELLS = CREST_STEPS / CELL_STEPS;
const JUMP = dbToGain(6);
/** Compressed music has no room for that, so less will do near the recent peak. Far under that peak is only its tail. */
const LOUD = { level: dbToGain(-4), jump: dbToGain(3) };
const TAIL = dbToGain(-30);
/** The recent peak falls by 10 dB a second. */
const FALL_A_CELL = dbToGain(-0.01);
/** It starts where it first stands out by this much. */
const STANDS_OUT = dbToGain(2);
const QUIETEST = dbToGain(-50);
/** Hits that are closer, as in a flam, count as one. */
const CLOSEST_STEPS = 50 * CELL_STEPS;

/** Finds where hits start, in a stream of peaks. */
export class OnsetFinder {
  /** The newest last. */
  private readonly cells = new Float32Array(CREST_CELLS + RISE_CELLS);
  private earliest: number;
  private recentPeak = 0;

  /** `step` is the first to be judged. What came before it counts as silence. */
  constructor(private step = 0) {
    this.earliest = step;
  }

  /** The onsets that have become known, now that there are peaks up to `end`. */
  advance(peaks: Peaks, end: number): number[] {
    const { cells } = this;
    const onsets = [];
    while (this.step + CELL_STEPS <= end) {
      let [level, before] = [0, 0];
      for (let i = 0; i < CELL_STEPS; i++) level = Math.max(level, peaks(this.step++));
      cells.copyWithin(0, 1)[cells.length - 1] = level;
      for (let i = 0; i < CREST_CELLS; i++) before = Math.max(before, cells[i]);
      this.recentPeak = Math.max(level, this.recentPeak * FALL_A_CELL);
      // The last hit may still be rising, and would pass the smaller jump.
      const isSettled = this.step > this.earliest + CLOSEST_STEPS;
      const jump = isSettled && level > LOUD.level * this.recentPeak ? LOUD.jump : JUMP;
      const least = Math.max(QUIETEST, TAIL * this.recentPeak, jump * before);
      if (level < least || this.step - CELL_STEPS < this.earliest) continue;
      let onset = Math.max(this.earliest, this.step - RISE_CELLS * CELL_STEPS);
      while (peaks(onset) <= Math.max(STANDS_OUT * before, level / 100)) onset++;
      onsets.push(onset);
      this.earliest = onset + CLOSEST_STEPS;
    }
    return onsets;
  }
}
