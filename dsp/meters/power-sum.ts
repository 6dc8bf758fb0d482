import type { Planes } from '../core/audio.js';
import { MeterModule, type PeakHold } from './meter-module.js';

/** Sums the squares of a stream of any number of channels, and finds its peak on the way. */
export class PowerSum {
  /** K-weighted, over all channels. */
  weighted = 0;
  /** Unweighted, of the average channel. */
  plain = 0;
  readonly peak: PeakHold;
  private readonly module: MeterModule;
  private readonly powers: Float64Array;

  constructor(
    sampleRate: number,
    private readonly weights: readonly number[],
  ) {
    const { calls } = (this.peak = this.module = new MeterModule(weights.length, { sampleRate }));
    this.powers = new Float64Array(calls.memory.buffer, calls.powersAddress(), 2 * weights.length);
  }

  /** It returns what that adds to `weighted`. */
  add(planes: Planes, start: number, end: number): number {
    const { module, weights, powers } = this;
    let added = 0;
    module.feed(planes, start, end, (frames) => {
      module.calls.measurePower(frames);
      for (let c = 0; c < weights.length; c++) {
        added += powers[2 * c] * weights[c];
        this.plain += powers[2 * c + 1] / weights.length;
      }
    });
    this.weighted += added;
    return added;
  }

  clear(): void {
    this.weighted = this.plain = 0;
    this.peak.clear();
  }
}
