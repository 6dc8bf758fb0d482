import { add, bytes, constant, mul, mulAdd, sub } from './vector';

/**
 * K-weights four signals at once, one in each lane. `weighting` holds six floats: the shelf's biquad, and the
 * high-pass's 1 − pole. The high-pass is two one-poles, since a biquad at 38 Hz needs more than single precision.
 * `state` holds four vectors. `sums` holds two, which grow by the weighted squares and the plain squares.
 */
export function kWeightedPower(
  sums: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  weighting: usize,
  state: usize,
  frames: i32,
): void {
  // The other three are read in the loop. With them there would be no register for a sum, which is far slower.
  const a1 = constant(weighting, 3),
    a2 = constant(weighting, 4),
    leak = constant(weighting, 5);
  let s1 = v128.load(state),
    s2 = v128.load(state, 16),
    low1 = v128.load(state, 32),
    low2 = v128.load(state, 48);
  let weighted = v128.load(sums),
    plain = v128.load(sums, 16);
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const x = v128.load32_lane(
      d + i,
      v128.load32_lane(c + i, v128.load32_lane(b + i, v128.load32_zero(a + i), 1), 2),
      3,
    );
    const shelved = mulAdd(constant(weighting, 0), x, s1);
    s1 = sub(mulAdd(constant(weighting, 1), x, s2), mul(a1, shelved));
    s2 = sub(mul(constant(weighting, 2), x), mul(a2, shelved));
    const once = sub(shelved, low1);
    const twice = sub(once, low2);
    low1 = mulAdd(leak, once, low1);
    low2 = mulAdd(leak, twice, low2);
    weighted = add(weighted, mul(twice, twice));
    plain = add(plain, mul(x, x));
  }
  v128.store(state, s1);
  v128.store(state, s2, 16);
  v128.store(state, low1, 32);
  v128.store(state, low2, 48);
  v128.store(sums, weighted);
  v128.store(sums, plain, 16);
}
