import { flushedDoubles } from '../core/safe-range';
import { Track } from '../core/track';

const CUTOFF_HZ = 3.0;

/** Subtracts a running mean from two channels. */
export class DcBlocker {
  private readonly keep: v128;
  private readonly keepTwice: v128;
  private readonly take: v128;
  /** Without it the gain would be half of `take` too high. */
  private readonly trim: v128;
  private mean: v128 = f64x2.splat(0);

  constructor(sampleRate: f64) {
    const pole = Math.exp((-2 * Math.PI * CUTOFF_HZ) / sampleRate);
    this.keep = f64x2.splat(pole);
    this.keepTwice = f64x2.splat(pole * pole);
    this.take = f64x2.splat(1 - pole);
    this.trim = f64x2.splat((1 + pole) / 2);
  }

  reset(): void {
    this.mean = f64x2.splat(0);
  }

  tick(): void {
    this.mean = flushedDoubles(this.mean);
  }

  /** In place. Two frames a turn halve the wait for the mean, and the shuffling between tracks and pairs. */
  process(a: Track, b: Track, frames: i32): void {
    const keep = this.keep;
    const keepTwice = this.keepTwice;
    const take = this.take;
    const trim = this.trim;
    let mean = this.mean;
    let i = 0;
    for (; i + 2 <= frames; i += 2) {
      const both = v128.shuffle<f32>(a.two(i), b.two(i), 0, 4, 1, 5);
      const first = f64x2.promote_low_f32x4(both);
      const second = f64x2.promote_low_f32x4(v128.shuffle<f64>(both, both, 1, 1));
      const taken = f64x2.mul(take, first);
      const between = f64x2.add(f64x2.mul(keep, mean), taken);
      const firstOut = f32x4.demote_f64x2_zero(f64x2.mul(trim, f64x2.sub(first, mean)));
      const secondOut = f32x4.demote_f64x2_zero(f64x2.mul(trim, f64x2.sub(second, between)));
      mean = f64x2.add(
        f64x2.mul(keepTwice, mean),
        f64x2.add(f64x2.mul(keep, taken), f64x2.mul(take, second)),
      );
      a.setTwoEach(b, i, v128.shuffle<f32>(firstOut, secondOut, 0, 4, 1, 5));
    }
    if (i < frames) {
      const last = a.pair(b, i);
      a.setPair(b, i, f64x2.mul(trim, f64x2.sub(last, mean)));
      mean = f64x2.add(f64x2.mul(keep, mean), f64x2.mul(take, last));
    }
    this.mean = mean;
  }
}
