import { SecondOrder } from '../core/butterworth';
import { complex, powerOf } from '../core/complex';
import { partnerOf } from '../core/track';
import { both } from '../core/vector';
import { Bands } from './bands';

function allpassOf(x: v128, band: v128): v128 {
  return f64x2.sub(x, f64x2.mul(band, f64x2.splat(2 * Math.SQRT2)));
}

const SECTIONS = 5;

/** Fourth-order Linkwitz-Riley crossovers, with the low band all-passed at the upper one. The bands add up to an all-pass. */
export class SteepCrossover {
  /** `SECTIONS` for each pair of channels. */
  private readonly sections: SecondOrder[] = [];

  constructor(private readonly bands: Bands) {
    for (let n = 0; n < SECTIONS * ((bands.mid.length + 1) >> 1); n++) this.sections.push(new SecondOrder());
  }

  /** Without the all-pass, which all bands share. */
  static lowpassAt(ratio: f64): v128 {
    return complex(powerOf(SecondOrder.lowpassAt(ratio)));
  }

  reset(): void {
    for (let n = 0; n < this.sections.length; n++) this.sections[n].reset();
  }

  tick(): void {
    for (let n = 0; n < this.sections.length; n++) this.sections[n].tick();
  }

  /** The input is in the middle band. */
  process(frames: i32): void {
    this.bands.lower.prepare(2, frames);
    this.bands.upper.prepare(2, frames);
    for (let c = 0; c < this.bands.mid.length; c += 2) {
      this.splitOffLow(c, frames);
      this.splitOffHigh(c, frames);
    }
  }

  /** The two sides of a crossover add up to an all-pass, so the upper one is that less the lower. */
  private splitOffLow(c: i32, frames: i32): void {
    const bands = this.bands;
    const first = this.sections[SECTIONS * (c >> 1)];
    const second = this.sections[SECTIONS * (c >> 1) + 1];
    const tuning = bands.lower.tuning.track;
    const scales = bands.lower.scales;
    const mask = bands.lower.mask;
    const low = bands.low[c];
    const lowPartner = partnerOf(bands.low, c);
    const rest = bands.mid[c];
    const restPartner = partnerOf(bands.mid, c);
    for (let i = 0; i < frames; i++) {
      const g = both(tuning.at(i));
      const h = both(scales[i & mask]);
      const x = rest.pair(restPartner, i);
      const band = first.band(x, g, h);
      const lows = second.low(second.band(first.low(band, g), g, h), g);
      low.setPair(lowPartner, i, lows);
      rest.setPair(restPartner, i, f64x2.sub(allpassOf(x, band), lows));
    }
  }

  private splitOffHigh(c: i32, frames: i32): void {
    const bands = this.bands;
    const first = this.sections[SECTIONS * (c >> 1) + 2];
    const second = this.sections[SECTIONS * (c >> 1) + 3];
    const allpass = this.sections[SECTIONS * (c >> 1) + 4];
    const tuning = bands.upper.tuning.track;
    const scales = bands.upper.scales;
    const mask = bands.upper.mask;
    const low = bands.low[c];
    const lowPartner = partnerOf(bands.low, c);
    const mid = bands.mid[c];
    const midPartner = partnerOf(bands.mid, c);
    const high = bands.high[c];
    const highPartner = partnerOf(bands.high, c);
    for (let i = 0; i < frames; i++) {
      const g = both(tuning.at(i));
      const h = both(scales[i & mask]);
      const x = mid.pair(midPartner, i);
      const band = first.band(x, g, h);
      const mids = second.low(second.band(first.low(band, g), g, h), g);
      mid.setPair(midPartner, i, mids);
      high.setPair(highPartner, i, f64x2.sub(allpassOf(x, band), mids));
      const lows = low.pair(lowPartner, i);
      const turn = allpass.band(lows, g, h);
      allpass.low(turn, g);
      low.setPair(lowPartner, i, allpassOf(lows, turn));
    }
  }
}
