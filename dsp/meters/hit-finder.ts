import type { Planes } from '../core/audio.js';
import { LONGEST_HIT_STEPS, shapeOf, STEPS_PER_SECOND, type HitShape, type Peaks } from './hit-shape.js';
import { OnsetFinder } from './onsets.js';
import { peakOf } from './peak.js';

export interface Hit extends HitShape {
  startSeconds: number;
}

/** The ring holds the longest hit, and a margin at each end. */
const MARGIN_STEPS = 1000;
const CAPACITY = LONGEST_HIT_STEPS + 4 * MARGIN_STEPS;

/** Lists the hits in a stream of any length, by the peaks of all its channels. */
export class HitFinder {
  private readonly ring = new Float32Array(CAPACITY);
  private readonly peaks: Peaks = (step) => (step < 0 ? 0 : this.ring[step % CAPACITY]);
  private readonly onsets = new OnsetFinder();
  private readonly hits: Hit[] = [];
  /** The start of the hit that has not been measured yet. */
  private open: number | undefined;
  private steps = 0;
  private frames = 0;
  private peak = 0;

  constructor(private readonly sampleRate: number) {}

  process(planes: Planes): void {
    const { length } = planes[0];
    for (let start = 0; start < length;) {
      const stepEnd = Math.ceil(((this.steps + 1) * this.sampleRate) / STEPS_PER_SECOND) - this.frames;
      // Under 10 kHz a step can hold no sample, and then takes the next.
      const end = Math.min(length, Math.max(stepEnd, start + 1));
      for (const plane of planes) this.peak = Math.max(this.peak, peakOf(plane, start, end));
      if (stepEnd <= length) this.endStep();
      start = stepEnd;
    }
    this.frames += length;
  }

  finish(): Hit[] {
    this.catchUp();
    this.close(this.steps);
    return this.hits;
  }

  private endStep(): void {
    this.ring[this.steps++ % CAPACITY] = this.peak;
    this.peak = 0;
    if (this.steps % MARGIN_STEPS === 0) this.catchUp();
  }

  private catchUp(): void {
    for (const onset of this.onsets.advance(this.peaks, this.steps)) {
      this.close(onset);
      this.open = onset;
    }
    if (this.steps - (this.open ?? Infinity) > LONGEST_HIT_STEPS + MARGIN_STEPS) this.close(this.steps);
  }

  private close(end: number): void {
    if (this.open === undefined) return;
    this.hits.push({ startSeconds: this.open / STEPS_PER_SECOND, ...shapeOf(this.peaks, this.open, end) });
    this.open = undefined;
  }
}
