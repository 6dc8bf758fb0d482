// Recursive filters. They run a frame at a time in double precision, since poles sit close to 1.
// A biquad is five doubles (b0, b1, b2, a1, a2) in transposed direct form II.
import { bytes } from './vector';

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

/** Subtracts a running mean. `state` holds it, and `pole` holds one double. */
export function dcBlock(out: usize, input: usize, pole: usize, state: usize, frames: i32): void {
  const keep = load<f64>(pole);
  const take = 1 - keep;
  // Without it the gain would be half of `take` too high.
  const trim = 1 - take / 2;
  let mean = load<f64>(state);
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const x = load<f32>(input + i) as f64;
    store<f32>(out + i, (trim * (x - mean)) as f32);
    mean = keep * mean + take * x;
  }
  store<f64>(state, mean);
}

/**
 * K-weights two signals at once, one in each lane. `state` holds eight doubles.
 * `sums` holds four, which grow by the squares of: weighted a, weighted b, plain a, plain b.
 */
export function kWeightedPower(
  sums: usize,
  a: usize,
  b: usize,
  biquads: usize,
  state: usize,
  frames: i32,
): void {
  const b0 = v128.load64_splat(biquads),
    b1 = v128.load64_splat(biquads, 8),
    b2 = v128.load64_splat(biquads, 16);
  const a1 = v128.load64_splat(biquads, 24),
    a2 = v128.load64_splat(biquads, 32);
  // The second section's numerator is always 1, −2, 1.
  const c1 = v128.load64_splat(biquads, 64),
    c2 = v128.load64_splat(biquads, 72);
  let s1 = v128.load(state),
    s2 = v128.load(state, 16),
    t1 = v128.load(state, 32),
    t2 = v128.load(state, 48);
  let weighted = v128.load(sums),
    plain = v128.load(sums, 16);
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const x = f64x2.promote_low_f32x4(v128.load32_lane(b + i, v128.load32_zero(a + i), 1));
    const y = f64x2.add(f64x2.mul(b0, x), s1);
    s1 = f64x2.sub(f64x2.add(f64x2.mul(b1, x), s2), f64x2.mul(a1, y));
    s2 = f64x2.sub(f64x2.mul(b2, x), f64x2.mul(a2, y));
    const z = f64x2.add(y, t1);
    t1 = f64x2.sub(f64x2.sub(t2, f64x2.add(y, y)), f64x2.mul(c1, z));
    t2 = f64x2.sub(y, f64x2.mul(c2, z));
    weighted = f64x2.add(weighted, f64x2.mul(z, z));
    plain = f64x2.add(plain, f64x2.mul(x, x));
  }
  v128.store(state, s1);
  v128.store(state, s2, 16);
  v128.store(state, t1, 32);
  v128.store(state, t2, 48);
  v128.store(sums, weighted);
  v128.store(sums, plain, 16);
}
