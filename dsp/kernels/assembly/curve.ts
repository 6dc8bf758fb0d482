import { add, all, bytes, clamp, constant, mul, mulAdd, sub } from './vector';

// tanh(z) ≈ z · top(z²) / (scale · bottom(z²)): a minimax fit on ±8, closer than single precision can show.
// Both polynomials are quartics that lead with 1, which saves a multiplication each.
const TOP = memory.data<f32>([65391109.3, 8793011.43, 233728.649, 1434.62953]);
const BOTTOM = memory.data<f32>([1169898.84, 547280.184, 30621.8951, 399.605529]);
export const SCALE: f32 = 55.8946699;
const LIMITS = memory.data<f32>([1, -0.5, -8, 8]);

/** The control signal at `address`, `lag` of a frame earlier. */
export function between(address: usize, lag: v128): v128 {
  const now = v128.load(address);
  return mulAdd(sub(v128.load(address - 4), now), lag, now);
}

/** z = g · u · (1 + b · u) */
export function driven(u: v128, g: v128, bu: v128): v128 {
  return mul(mul(g, u), add(bu, constant(LIMITS, 0)));
}

/** Holds z to the range of the fit. */
export function withinFit(z: v128): v128 {
  return clamp(z, constant(LIMITS, 2), constant(LIMITS, 3));
}

/** Below its vertex the parabola would fold back. With no bias the vertex is at −∞. */
export function heldAtVertex(u: v128, b: v128): v128 {
  return f32x4.pmax(u, f32x4.div(constant(LIMITS, 1), f32x4.abs(b)));
}

function quartic(c: usize, x: v128): v128 {
  return mulAdd(
    mulAdd(mulAdd(add(x, constant(c, 3)), x, constant(c, 2)), x, constant(c, 1)),
    x,
    constant(c, 0),
  );
}

/** tanh(z) / g. The rational's division is also the division by g. */
export function tanhOverG(z: v128, scaledG: v128): v128 {
  const zz = mul(z, z);
  return f32x4.div(mul(z, quartic(TOP, zz)), mul(scaledG, quartic(BOTTOM, zz)));
}

/** (y + warmth · y²) / g */
export function warmed(yOverG: v128, g: v128, warmth: v128): v128 {
  return mul(yOverG, mulAdd(yOverG, mul(g, warmth), constant(LIMITS, 0)));
}

// Both kernels are short loops in a row, which overlap far better in the processor than one long one.

export function shape(
  out: usize,
  input: usize,
  drive: usize,
  bias: usize,
  warmth: usize,
  lagSixteenths: i32,
  frames: i32,
): void {
  const lag = all((lagSixteenths as f32) / 16);
  let i: usize = 0;
  do {
    const b = between(bias + i, lag);
    const u = heldAtVertex(v128.load(input + i), b);
    v128.store(out + i, withinFit(driven(u, between(drive + i, lag), mul(b, u))));
  } while ((i += 16) < bytes(frames));
  i = 0;
  do {
    const g = between(drive + i, lag);
    v128.store(out + i, warmed(tanhOverG(v128.load(out + i), mul(g, all(SCALE))), g, v128.load(warmth + i)));
  } while ((i += 16) < bytes(frames));
}

export function shapeSteady(
  out: usize,
  input: usize,
  drive: usize,
  bias: usize,
  warmth: usize,
  lagSixteenths: i32,
  frames: i32,
): bool {
  const lag = all((lagSixteenths as f32) / 16);
  const g = v128.load32_splat(drive);
  const scaledG = mul(g, all(SCALE));
  let lowest = all(0);
  let i: usize = 0;
  do {
    const u = v128.load(input + i);
    const bu = mul(between(bias + i, lag), u);
    lowest = f32x4.pmin(lowest, bu);
    v128.store(out + i, withinFit(driven(u, g, bu)));
  } while ((i += 16) < bytes(frames));
  if (v128.any_true(f32x4.lt(lowest, all(-0.49)))) return false;

  const end = out + bytes(frames);
  let at = out;
  do {
    const first = tanhOverG(v128.load(at), scaledG);
    v128.store(at, tanhOverG(v128.load(at, 16), scaledG), 16);
    v128.store(at, first);
  } while ((at += 32) < end);
  if (load<f32>(warmth) === 0) return true;
  const depth = v128.load32_splat(warmth);
  at = out;
  do v128.store(at, warmed(v128.load(at), g, depth));
  while ((at += 16) < end);
  return true;
}
