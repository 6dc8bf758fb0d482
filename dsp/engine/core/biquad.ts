import { tuningOf } from './math';
import { flushedDoubles } from './safe-range';

/** The coefficients of a second-order section, with a0 divided out. */
export class Biquad {
  readonly b0: f64;
  readonly b1: f64;
  readonly b2: f64;
  readonly a1: f64;
  readonly a2: f64;

  /** The bilinear transform of an analogue section, given as coefficients of s², s and 1 at a cutoff of 1. */
  constructor(top: f64[], bottom: f64[], cutoffHz: f64, sampleRate: f64) {
    const k = tuningOf(cutoffHz, sampleRate);
    const a0 = bottom[0] + bottom[1] * k + bottom[2] * k * k;
    this.b0 = (top[0] + top[1] * k + top[2] * k * k) / a0;
    this.b1 = (2 * (top[2] * k * k - top[0])) / a0;
    this.b2 = (top[0] - top[1] * k + top[2] * k * k) / a0;
    this.a1 = (2 * (bottom[2] * k * k - bottom[0])) / a0;
    this.a2 = (bottom[0] - bottom[1] * k + bottom[2] * k * k) / a0;
  }

  /** A shelf with a Q of 0.707 and half its gain at the cutoff. The opposite gain is its exact inverse. */
  static shelf(isLow: boolean, gainDb: f64, cutoffHz: f64, sampleRate: f64): Biquad {
    const a = Math.pow(10, gainDb / 40);
    const middle = Math.sqrt(2 * a);
    return isLow
      ? new Biquad([a, a * middle, a * a], [a, middle, 1], cutoffHz, sampleRate)
      : new Biquad([a * a, a * middle, a], [1, middle, a], cutoffHz, sampleRate);
  }

  static highpass(cutoffHz: f64, q: f64, sampleRate: f64): Biquad {
    return new Biquad([1, 0, 0], [1, 1 / q, 1], cutoffHz, sampleRate);
  }

  /** The power gain at a frequency, given as a share of the sample rate. */
  powerAt(turns: f64): f64 {
    const cos = Math.cos(2 * Math.PI * turns);
    const sin = Math.sin(2 * Math.PI * turns);
    const top = Math.hypot((this.b0 + this.b2) * cos + this.b1, (this.b0 - this.b2) * sin);
    return (top / Math.hypot((1 + this.a2) * cos + this.a1, (1 - this.a2) * sin)) ** 2;
  }
}

/** A biquad on two channels, in transposed direct form II. It has double precision, since poles sit close to 1. */
export class BiquadPair {
  s1: v128 = f64x2.splat(0);
  s2: v128 = f64x2.splat(0);

  reset(): void {
    this.s1 = this.s2 = f64x2.splat(0);
  }

  tick(): void {
    this.s1 = flushedDoubles(this.s1);
    this.s2 = flushedDoubles(this.s2);
  }

  step(x: v128, biquad: Biquad): v128 {
    const y = f64x2.add(f64x2.mul(f64x2.splat(biquad.b0), x), this.s1);
    this.s1 = f64x2.sub(
      f64x2.add(f64x2.mul(f64x2.splat(biquad.b1), x), this.s2),
      f64x2.mul(f64x2.splat(biquad.a1), y),
    );
    this.s2 = f64x2.sub(f64x2.mul(f64x2.splat(biquad.b2), x), f64x2.mul(f64x2.splat(biquad.a2), y));
    return y;
  }
}
