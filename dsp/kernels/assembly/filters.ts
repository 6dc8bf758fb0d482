// Recursive filters. They run a frame at a time in double precision, since poles sit close to 1.
// A biquad is five doubles (b0, b1, b2, a1, a2) in transposed direct form II.
import { bytes } from './vector';

/** 128 frames. */
const TRACK_BYTES: usize = 512;

export function pairAt(a: usize, b: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load32_lane(b, v128.load32_zero(a), 1));
}

export function storePair(a: usize, b: usize, pair: v128): void {
  const floats = f32x4.demote_f64x2_zero(pair);
  v128.store32_lane(a, floats, 0);
  v128.store32_lane(b, floats, 1);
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
  let i: usize = 0;
  do {
    const x = pairAt(a + i, b + i);
    storePair(outA + i, outB + i, f64x2.mul(trim, f64x2.sub(x, mean)));
    mean = f64x2.add(f64x2.mul(keep, mean), f64x2.mul(take, x));
  } while ((i += 4) < bytes(frames));
  v128.store(state, mean);
}

/**
 * A high-pass over two oversampled signals, in place. Each is `factor` tracks in a row, one for each phase.
 * `biquad` has zeros at DC, and `state` holds two pairs of doubles.
 */
export function highpassPhases(
  a: usize,
  b: usize,
  factor: i32,
  biquad: usize,
  state: usize,
  frames: i32,
): void {
  const b0 = v128.load64_splat(biquad);
  const a1 = v128.load64_splat(biquad, 24);
  const a2 = v128.load64_splat(biquad, 32);
  let s1 = v128.load(state);
  let s2 = v128.load(state, 16);
  const end = (factor as usize) * TRACK_BYTES;
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    for (let at = i; at < end; at += TRACK_BYTES) {
      const x = f64x2.mul(b0, pairAt(a + at, b + at));
      const y = f64x2.add(x, s1);
      s1 = f64x2.sub(f64x2.sub(s2, f64x2.add(x, x)), f64x2.mul(a1, y));
      s2 = f64x2.sub(x, f64x2.mul(a2, y));
      storePair(a + at, b + at, y);
    }
  }
  v128.store(state, s1);
  v128.store(state, s2, 16);
}
