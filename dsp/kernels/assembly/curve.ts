import { add, all, bytes, clamp, constant, mul, mulAdd, sub } from './vector';

// tanh(z) ≈ z · top(z²) / bottom(z²): a minimax fit on ±8, closer than single precision can show.

const TOP = memory.data<f32>([0.134467996, 3.57431846e-3, 2.19392138e-5, 1.52925988e-8]);
const BOTTOM = memory.data<f32>([0.467801289, 2.61748231e-2, 3.41572721e-4, 8.54774762e-7]);
const LIMITS = memory.data<f32>([1, -0.5, -8, 8]);

/** 1 + c₀x + c₁x² + c₂x³ + c₃x⁴, in two halves that do not wait for each other. */
function quartic(c: usize, x: v128, xx: v128, one: v128): v128 {
  const high = mulAdd(xx, constant(c, 3), mulAdd(x, constant(c, 2), constant(c, 1)));
  return mulAdd(xx, high, mulAdd(x, constant(c, 0), one));
}

/** The control signal at `address`, `lag` of a frame earlier. */
function between(address: usize, lag: v128): v128 {
  const now = v128.load(address);
  return mulAdd(sub(v128.load(address - 4), now), lag, now);
}

/** The saturator's curve, in two short loops, which overlap far better in the processor than one long one. */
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
  const one = constant(LIMITS, 0),
    vertex = constant(LIMITS, 1),
    lowest = constant(LIMITS, 2),
    highest = constant(LIMITS, 3);

  for (let i: usize = 0; i < bytes(frames); i += 16) {
    const b = between(bias + i, lag);
    let u = v128.load(input + i);
    // Below its vertex, where b · u is −½, the parabola would fold back. That takes a level over full scale.
    const isFolding = f32x4.lt(mul(b, u), vertex);
    if (v128.any_true(isFolding)) u = v128.bitselect(f32x4.div(vertex, b), u, isFolding);
    v128.store(out + i, clamp(mul(mul(between(drive + i, lag), u), mulAdd(b, u, one)), lowest, highest));
  }
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    const g = between(drive + i, lag);
    const z = v128.load(out + i);
    const z2 = mul(z, z);
    const z4 = mul(z2, z2);
    // The rational's division is also the division by the drive.
    const yOverG = f32x4.div(mul(z, quartic(TOP, z2, z4, one)), mul(g, quartic(BOTTOM, z2, z4, one)));
    v128.store(out + i, mul(yOverG, add(one, mul(yOverG, mul(g, v128.load(warmth + i))))));
  }
}
