import { CHUNK_FRAMES } from '../../portable/timing';
import { Biquad, BiquadPair } from '../core/biquad';
import { Track } from '../core/track';

export const TUBE_HIGHPASS_HZ = 30.0;

/**
 * The offset that `tube` adds moves with the envelope, and would thump. Only what the bias adds is high-passed: doing so
 * to all of the curve's work would undo its rounding of the peaks.
 */
export class TubeHighpass extends BiquadPair {
  /** Two oversampled channels, in place. Each is `factor` chunks in a row, one for each phase. */
  process(a: Track, b: Track, biquad: Biquad, factor: i32, frames: i32): void {
    const b0 = f64x2.splat(biquad.b0);
    const a1 = f64x2.splat(biquad.a1);
    const a2 = f64x2.splat(biquad.a2);
    let s1 = this.s1;
    let s2 = this.s2;
    for (let i = 0; i < frames; i++) {
      for (let at = i; at < factor * CHUNK_FRAMES; at += CHUNK_FRAMES) {
        const x = f64x2.mul(b0, a.pair(b, at));
        const y = f64x2.add(x, s1);
        s1 = f64x2.sub(f64x2.sub(s2, f64x2.add(x, x)), f64x2.mul(a1, y));
        s2 = f64x2.sub(x, f64x2.mul(a2, y));
        a.setPair(b, at, y);
      }
    }
    this.s1 = s1;
    this.s2 = s2;
  }
}
