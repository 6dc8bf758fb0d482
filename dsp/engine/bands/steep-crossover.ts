import { Parameters } from '../../generated/parameters';
import { CHUNK_FRAMES } from '../../portable/timing';
import { Context } from '../core/context';
import { BAND_SLOWNESS, Glide, Slope } from '../core/glide';
import { tuningOf } from '../core/math';
import { flushedDoubles } from '../core/safe-range';
import { Bus, createBus, partnerOf, Track } from '../core/track';
import { mul } from '../core/vector';

/** A Butterworth section for two channels. Its trapezoidal state-variable form stays quiet while it is tuned. */
class Section {
  bandState: v128 = f64x2.splat(0);
  lowState: v128 = f64x2.splat(0);

  /** The first half of a step, with g the tuning and h = 1 / (1 + g · (g + √2)). */
  band(x: v128, g: v128, h: v128): v128 {
    const bandState = this.bandState;
    const band = f64x2.mul(h, f64x2.add(bandState, f64x2.mul(g, f64x2.sub(x, this.lowState))));
    this.bandState = f64x2.sub(f64x2.add(band, band), bandState);
    return band;
  }

  /** The second half. */
  low(band: v128, g: v128): v128 {
    const step = f64x2.mul(g, band);
    const low = f64x2.add(this.lowState, step);
    this.lowState = f64x2.add(low, step);
    return low;
  }
}

function allpassOf(x: v128, band: v128): v128 {
  return f64x2.sub(x, f64x2.mul(band, f64x2.splat(2 * Math.SQRT2)));
}

const SECTIONS = 5;

/** Fourth-order Linkwitz-Riley crossovers, with the low band all-passed at the upper one. The bands add up to an all-pass. */
export class Crossover {
  readonly low: Bus;
  readonly mid: Bus;
  readonly high: Bus;
  private readonly lowTuning: Glide;
  private readonly highTuning: Glide;
  private readonly sampleRate: f64;
  /** h for each frame while a tuning glides, and else for the first alone. */
  private readonly scales: Float64Array = new Float64Array(CHUNK_FRAMES);
  /** `SECTIONS` for each pair of channels. */
  private readonly sections: Section[] = [];

  constructor(context: Context) {
    this.low = context.delayLines(context.channels);
    this.mid = createBus(context.channels);
    this.high = context.delayLines(context.channels);
    this.lowTuning = context.glide(Slope.ratio);
    this.highTuning = context.glide(Slope.ratio);
    this.sampleRate = context.sampleRate;
    for (let n = 0; n < SECTIONS * ((context.channels + 1) >> 1); n++) this.sections.push(new Section());
  }

  configure(p: Parameters): void {
    this.lowTuning.setTarget(tuningOf(p.splitLow, this.sampleRate), BAND_SLOWNESS);
    this.highTuning.setTarget(tuningOf(p.splitHigh, this.sampleRate), BAND_SLOWNESS);
  }

  reset(): void {
    for (let n = 0; n < this.sections.length; n++)
      this.sections[n].bandState = this.sections[n].lowState = f64x2.splat(0);
  }

  tick(): void {
    for (let n = 0; n < this.sections.length; n++) {
      const section = this.sections[n];
      section.bandState = flushedDoubles(section.bandState);
      section.lowState = flushedDoubles(section.lowState);
    }
  }

  /** `share` fades the input in, so that filters which start from rest do not ring. */
  process(input: Bus, share: Track, frames: i32): void {
    for (let c = 0; c < input.length; c++) {
      const from = input[c];
      const to = this.mid[c];
      for (let i = 0; i < frames; i += 4) to.setFour(i, mul(from.four(i), share.four(i)));
    }
    for (let c = 0; c < input.length; c += 2) {
      this.splitOffLow(c, frames);
      this.splitOffHigh(c, frames);
    }
  }

  private scalesFor(tuning: Glide, frames: i32): Float64Array {
    const scales = this.scales;
    for (let i = 0; i < (tuning.isMoving ? frames : 1); i++) {
      const g = tuning.track.at(i) as f64;
      scales[i] = 1 / (1 + g * (g + Math.SQRT2));
    }
    return scales;
  }

  /** The two sides of a crossover add up to an all-pass, so the upper one is that less the lower. */
  private splitOffLow(c: i32, frames: i32): void {
    const first = this.sections[SECTIONS * (c >> 1)];
    const second = this.sections[SECTIONS * (c >> 1) + 1];
    const tuning = this.lowTuning.track;
    const scales = this.scalesFor(this.lowTuning, frames);
    const mask = this.lowTuning.isMoving ? -1 : 0;
    const low = this.low[c];
    const lowPartner = partnerOf(this.low, c);
    const rest = this.mid[c];
    const restPartner = partnerOf(this.mid, c);
    for (let i = 0; i < frames; i++) {
      const g = f64x2.splat(tuning.at(i));
      const h = f64x2.splat(scales[i & mask]);
      const x = rest.pair(restPartner, i);
      const band = first.band(x, g, h);
      const lows = second.low(second.band(first.low(band, g), g, h), g);
      low.setPair(lowPartner, i, lows);
      rest.setPair(restPartner, i, f64x2.sub(allpassOf(x, band), lows));
    }
  }

  private splitOffHigh(c: i32, frames: i32): void {
    const first = this.sections[SECTIONS * (c >> 1) + 2];
    const second = this.sections[SECTIONS * (c >> 1) + 3];
    const allpass = this.sections[SECTIONS * (c >> 1) + 4];
    const tuning = this.highTuning.track;
    const scales = this.scalesFor(this.highTuning, frames);
    const mask = this.highTuning.isMoving ? -1 : 0;
    const low = this.low[c];
    const lowPartner = partnerOf(this.low, c);
    const mid = this.mid[c];
    const midPartner = partnerOf(this.mid, c);
    const high = this.high[c];
    const highPartner = partnerOf(this.high, c);
    for (let i = 0; i < frames; i++) {
      const g = f64x2.splat(tuning.at(i));
      const h = f64x2.splat(scales[i & mask]);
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
