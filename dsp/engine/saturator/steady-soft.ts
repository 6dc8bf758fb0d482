// The soft curve at a steady drive, which is where the engine spends most of its time after the filters. So these keep
// their constants in registers.
import { Track } from '../core/track';
import { add, all, clamp, constant, div, loaded, mul, mulAdd, sub } from '../core/vector';
import { BOTTOM, FIT_RANGE, one, quartic, TANH_SCALE, TOP } from './shapes';

/** Writes z. It returns false if the input nears the parabola's vertex, which this does not hold it at. */
export function driveSteadily(
  out: Track,
  input: Track,
  bias: Track,
  lagFrames: f32,
  drive: f32,
  frames: i32,
): boolean {
  const lag = loaded(lagFrames);
  const g = loaded(drive);
  const unity = one();
  const low = constant(FIT_RANGE, 0);
  const high = constant(FIT_RANGE, 1);
  let lowest = all(0);
  for (let i = 0; i < frames; i += 16) {
    const u = input.from(i);
    const b = bias.from(i - 1);
    const z = out.from(i);
    const bu0 = mul(mulAdd(sub(b.four(0), b.four(1)), lag, b.four(1)), u.four(0));
    z.setFour(0, clamp(mul(mul(g, u.four(0)), add(bu0, unity)), low, high));
    const bu1 = mul(mulAdd(sub(b.four(4), b.four(5)), lag, b.four(5)), u.four(4));
    z.setFour(4, clamp(mul(mul(g, u.four(4)), add(bu1, unity)), low, high));
    const bu2 = mul(mulAdd(sub(b.four(8), b.four(9)), lag, b.four(9)), u.four(8));
    z.setFour(8, clamp(mul(mul(g, u.four(8)), add(bu2, unity)), low, high));
    const bu3 = mul(mulAdd(sub(b.four(12), b.four(13)), lag, b.four(13)), u.four(12));
    z.setFour(12, clamp(mul(mul(g, u.four(12)), add(bu3, unity)), low, high));
    lowest = f32x4.pmin(lowest, f32x4.pmin(f32x4.pmin(bu0, bu1), f32x4.pmin(bu2, bu3)));
  }
  return !v128.any_true(f32x4.lt(lowest, all(-0.49)));
}

/** `tanhOverG`, in place. */
export function tanhSteadily(track: Track, drive: f32, frames: i32): void {
  const scaledG = loaded(drive * TANH_SCALE);
  const t0 = constant(TOP, 0),
    t1 = constant(TOP, 1),
    t2 = constant(TOP, 2),
    t3 = constant(TOP, 3);
  const b0 = constant(BOTTOM, 0),
    b1 = constant(BOTTOM, 1),
    b2 = constant(BOTTOM, 2),
    b3 = constant(BOTTOM, 3);
  for (let i = 0; i < frames; i += 8) {
    const here = track.from(i);
    const y = here.four(0);
    const z = here.four(4);
    const yy = mul(y, y);
    const zz = mul(z, z);
    here.setFour(0, div(mul(y, quartic(yy, t0, t1, t2, t3)), mul(scaledG, quartic(yy, b0, b1, b2, b3))));
    here.setFour(4, div(mul(z, quartic(zz, t0, t1, t2, t3)), mul(scaledG, quartic(zz, b0, b1, b2, b3))));
  }
}
