// The curves, four samples at a time. With u the input, g the drive and b the bias, each takes z = g · u · (1 + b · u).
import { Track } from '../core/track';
import { add, clamp, constant, div, mul, mulAdd, sub } from '../core/vector';

// tanh(z) ≈ z · top(z²) / (scale · bottom(z²)): a minimax fit on ±8, closer than single precision can show.
// Both polynomials are quartics that lead with 1, which saves a multiplication each.
export const TOP = memory.data<f32>([65391109.3, 8793011.43, 233728.649, 1434.62953]);
export const BOTTOM = memory.data<f32>([1169898.84, 547280.184, 30621.8951, 399.605529]);
export const TANH_SCALE: f32 = 55.8946699;
const ONE = memory.data<f32>([1]);
const MINUS_HALF = memory.data<f32>([-0.5]);
export const FIT_RANGE = memory.data<f32>([-8, 8]);
const WIDE_RANGE = memory.data<f32>([-10000, 10000]);
/** The range of z, and a floor for z², that keep z⁸ from overflowing or turning denormal. */
const HARD_LIMITS = memory.data<f32>([-16, 16, 1e-4]);
/** 1/π, and π in two parts, of which the first is exact when it is multiplied. */
const TURNS = memory.data<f32>([0.318309886, 3.140625, 9.6765359e-4]);
const SINE = memory.data<f32>([-1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800]);

export function one(): v128 {
  return constant(ONE, 0);
}

/** A control signal, `lag` of a frame earlier. */
export function lagged(control: Track, frame: i32, lag: v128): v128 {
  const now = control.four(frame);
  return mulAdd(sub(control.four(frame - 1), now), lag, now);
}

export function driven(u: v128, g: v128, bu: v128): v128 {
  return mul(mul(g, u), add(bu, one()));
}

/** Below its vertex the parabola would fold back. With no bias the vertex is at −∞. */
export function heldAtVertex(u: v128, b: v128): v128 {
  return f32x4.pmax(u, div(constant(MINUS_HALF, 0), f32x4.abs(b)));
}

export function withinFit(z: v128): v128 {
  return clamp(z, constant(FIT_RANGE, 0), constant(FIT_RANGE, 1));
}

export function withinWideRange(z: v128): v128 {
  return clamp(z, constant(WIDE_RANGE, 0), constant(WIDE_RANGE, 1));
}

export function quartic(x: v128, c0: v128, c1: v128, c2: v128, c3: v128): v128 {
  return mulAdd(mulAdd(mulAdd(add(x, c3), x, c2), x, c1), x, c0);
}

function quarticOf(table: usize, x: v128): v128 {
  return quartic(x, constant(table, 0), constant(table, 1), constant(table, 2), constant(table, 3));
}

/** tanh(z) / g, given g · `TANH_SCALE`. The rational's division is also the division by g. */
export function tanhOverG(z: v128, scaledG: v128): v128 {
  const zz = mul(z, z);
  return div(mul(z, quarticOf(TOP, zz)), mul(scaledG, quarticOf(BOTTOM, zz)));
}

/** z / √(1 + z²) */
export function round(z: v128): v128 {
  return div(z, f32x4.sqrt(mulAdd(z, z, one())));
}

/** z / ⁸√(1 + z⁸) */
export function hard(wide: v128): v128 {
  const z = clamp(wide, constant(HARD_LIMITS, 0), constant(HARD_LIMITS, 1));
  const z2 = f32x4.pmax(mul(z, z), constant(HARD_LIMITS, 2));
  const z4 = mul(z2, z2);
  return div(z, f32x4.sqrt(f32x4.sqrt(f32x4.sqrt(mulAdd(z4, z4, one())))));
}

/** sin(z): the series within a quarter turn of 0, with the sign of the half turn. */
export function fold(z: v128): v128 {
  const halfTurns = f32x4.nearest(mul(z, constant(TURNS, 0)));
  const x = sub(sub(z, mul(halfTurns, constant(TURNS, 1))), mul(halfTurns, constant(TURNS, 2)));
  const xx = mul(x, x);
  let series = mulAdd(constant(SINE, 4), xx, constant(SINE, 3));
  series = mulAdd(
    mulAdd(mulAdd(series, xx, constant(SINE, 2)), xx, constant(SINE, 1)),
    xx,
    constant(SINE, 0),
  );
  return v128.xor(mul(x, mulAdd(series, xx, one())), i32x4.shl(i32x4.trunc_sat_f32x4_s(halfTurns), 31));
}

/** (y + warmth · y²) / g */
export function warmed(yOverG: v128, g: v128, warmth: v128): v128 {
  return mul(yOverG, mulAdd(yOverG, mul(g, warmth), one()));
}
