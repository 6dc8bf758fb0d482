// Recursive filters. They run a frame at a time in double precision, since poles sit close to 1.
// A biquad is five doubles (b0, b1, b2, a1, a2) in transposed direct form II.
import { bytes } from './vector';

function pairAt(a: usize, b: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load32_lane(b, v128.load32_zero(a), 1));
}

/** Two biquads in series. `state` holds four doubles. */
export function biquadPair(out: usize, input: usize, biquads: usize, state: usize, frames: i32): void {
  let s1 = load<f64>(state),
    s2 = load<f64>(state, 8),
    t1 = load<f64>(state, 16),
    t2 = load<f64>(state, 24);
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const x = load<f32>(input + i) as f64;
    const y = load<f64>(biquads) * x + s1;
    s1 = load<f64>(biquads, 8) * x + s2 - load<f64>(biquads, 24) * y;
    s2 = load<f64>(biquads, 16) * x - load<f64>(biquads, 32) * y;
    const z = load<f64>(biquads, 40) * y + t1;
    t1 = load<f64>(biquads, 48) * y + t2 - load<f64>(biquads, 64) * z;
    t2 = load<f64>(biquads, 56) * y - load<f64>(biquads, 72) * z;
    store<f32>(out + i, z as f32);
  }
  store<f64>(state, s1);
  store<f64>(state, s2, 8);
  store<f64>(state, t1, 16);
  store<f64>(state, t2, 24);
}

/** Subtracts a running mean from two signals, one in each lane. `state` holds both means, and `pole` one double. */
export function dcBlockPair(
  outA: usize,
  outB: usize,
  a: usize,
  b: usize,
  pole: usize,
  state: usize,
  frames: i32,
): void {
  const keep = v128.load64_splat(pole);
  const take = f64x2.splat(1 - load<f64>(pole));
  // Without it the gain would be half of `take` too high.
  const trim = f64x2.splat((1 + load<f64>(pole)) / 2);
  let mean = v128.load(state);
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const x = pairAt(a + i, b + i);
    const y = f32x4.demote_f64x2_zero(f64x2.mul(trim, f64x2.sub(x, mean)));
    v128.store32_lane(outA + i, y, 0);
    v128.store32_lane(outB + i, y, 1);
    mean = f64x2.add(f64x2.mul(keep, mean), f64x2.mul(take, x));
  }
  v128.store(state, mean);
}
