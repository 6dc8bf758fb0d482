// NaN, infinity and denormals. Samples are held within ±240 dB, where no product in the chain overflows or turns denormal.
import { all, clamp, constant, sub } from './vector';

const LIMITS = memory.data<f32>([-1e12, 1e12, 1e-12]);
/** Filter state under this becomes 0, so that silence costs no more than music. */
const SMALLEST_STATE = 1e-15;

/** NaN and infinity become 0. */
export function finite(x: v128): v128 {
  const zeroOrNaN = sub(x, x);
  return v128.and(x, f32x4.eq(zeroOrNaN, zeroOrNaN));
}

export function bounded(x: v128): v128 {
  return clamp(x, constant(LIMITS, 0), constant(LIMITS, 1));
}

export function audible(x: v128): v128 {
  return v128.and(x, f32x4.gt(f32x4.abs(x), constant(LIMITS, 2)));
}

export function flushedFloats(state: v128): v128 {
  return v128.and(state, f32x4.ge(f32x4.abs(state), all(SMALLEST_STATE as f32)));
}

export function flushedDoubles(state: v128): v128 {
  return v128.and(state, f64x2.ge(f64x2.abs(state), f64x2.splat(SMALLEST_STATE)));
}
