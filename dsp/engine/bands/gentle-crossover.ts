import { FirstOrder } from '../core/butterworth';
import { partnerOf } from '../core/track';
import { Bands } from './bands';

/** First-order low-passes, each taken from what the last has left. The bands add up to the input. */
export class GentleCrossover {
  /** Two for each pair of channels. */
  private readonly filters: FirstOrder[] = [];

  constructor(private readonly bands: Bands) {
    for (let n = 0; n <= bands.mid.length; n++) this.filters.push(new FirstOrder());
  }

  static lowpassAt(ratio: f64): v128 {
    return FirstOrder.lowpassAt(ratio);
  }

  reset(): void {
    for (let n = 0; n < this.filters.length; n++) this.filters[n].reset();
  }

  tick(): void {
    for (let n = 0; n < this.filters.length; n++) this.filters[n].tick();
  }

  /** The input is in the middle band. */
  process(frames: i32): void {
    const bands = this.bands;
    bands.lower.prepare(1, frames);
    bands.upper.prepare(1, frames);
    for (let c = 0; c < bands.mid.length; c += 2) {
      const lowPartner = partnerOf(bands.low, c);
      const midPartner = partnerOf(bands.mid, c);
      const highPartner = partnerOf(bands.high, c);
      for (let i = 0; i < frames; i++) {
        const x = bands.mid[c].pair(midPartner, i);
        const lows = this.filters[c].low(x, bands.lower.g(i), bands.lower.h(i));
        const rest = f64x2.sub(x, lows);
        const mids = this.filters[c + 1].low(rest, bands.upper.g(i), bands.upper.h(i));
        bands.low[c].setPair(lowPartner, i, lows);
        bands.mid[c].setPair(midPartner, i, mids);
        bands.high[c].setPair(highPartner, i, f64x2.sub(rest, mids));
      }
    }
  }
}
