// Butterworth filters for two channels at a time. Their trapezoidal form stays quiet while it is tuned.
// A response is at `ratio`: the tuning of a frequency over that of the cutoff.
import { CHUNK_FRAMES } from '../../portable/timing';
import { complex, over } from './complex';
import { Context } from './context';
import { Glide, Slope } from './glide';
import { tuningOf } from './math';
import { flushedDoubles } from './safe-range';

/** A cutoff that glides, as a filter's two coefficients: the tuning g, and h, which saves the filter a division. */
export class Cutoff {
  readonly tuning: Glide;
  private readonly sampleRate: f64;
  /** For each frame while the tuning glides, and else for the first alone. */
  readonly scales: Float64Array = new Float64Array(CHUNK_FRAMES);
  mask: i32 = 0;

  constructor(context: Context) {
    this.tuning = context.glide(Slope.ratio);
    this.sampleRate = context.sampleRate;
  }

  setTarget(hz: f64, slowness: i32 = 1): void {
    this.tuning.setTarget(tuningOf(hz, this.sampleRate), slowness);
  }

  /** Call it in each chunk, before `h`. */
  prepare(order: i32, frames: i32): void {
    const isMoving = this.tuning.isMoving;
    this.mask = isMoving ? -1 : 0;
    const count = isMoving ? frames : 1;
    for (let i = 0; i < count; i++) {
      const g = this.tuning.track.at(i) as f64;
      this.scales[i] = 1 / (1 + g * (order === 1 ? 1 : g + Math.SQRT2));
    }
  }

  g(frame: i32): v128 {
    return f64x2.splat(this.tuning.track.at(frame));
  }

  h(frame: i32): v128 {
    return f64x2.splat(this.scales[frame & this.mask]);
  }
}

export class FirstOrder {
  private state: v128 = f64x2.splat(0);

  static lowpassAt(ratio: f64): v128 {
    return over(complex(1), complex(1, ratio));
  }

  reset(): void {
    this.state = f64x2.splat(0);
  }

  tick(): void {
    this.state = flushedDoubles(this.state);
  }

  low(x: v128, g: v128, h: v128): v128 {
    const step = f64x2.mul(f64x2.mul(g, h), f64x2.sub(x, this.state));
    const low = f64x2.add(this.state, step);
    this.state = f64x2.add(low, step);
    return low;
  }
}

/** A state-variable filter. Each frame takes `band`, and then `low`. */
export class SecondOrder {
  private bandState: v128 = f64x2.splat(0);
  private lowState: v128 = f64x2.splat(0);

  static lowpassAt(ratio: f64): v128 {
    return over(complex(1), complex(1 - ratio * ratio, Math.SQRT2 * ratio));
  }

  static highpassAt(ratio: f64): v128 {
    return SecondOrder.lowpassAt(-1 / ratio);
  }

  reset(): void {
    this.bandState = this.lowState = f64x2.splat(0);
  }

  tick(): void {
    this.bandState = flushedDoubles(this.bandState);
    this.lowState = flushedDoubles(this.lowState);
  }

  band(x: v128, g: v128, h: v128): v128 {
    const bandState = this.bandState;
    const band = f64x2.mul(h, f64x2.add(bandState, f64x2.mul(g, f64x2.sub(x, this.lowState))));
    this.bandState = f64x2.sub(f64x2.add(band, band), bandState);
    return band;
  }

  low(band: v128, g: v128): v128 {
    const step = f64x2.mul(g, band);
    const low = f64x2.add(this.lowState, step);
    this.lowState = f64x2.add(low, step);
    return low;
  }
}
