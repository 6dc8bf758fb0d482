import { add, all, bytes, clamp, mul, mulAdd, sub } from './vector';

/** The control signal at `address`, `lag` of a frame earlier. */
function between(address: usize, lag: v128): v128 {
  const now = v128.load(address);
  return mulAdd(sub(v128.load(address - 4), now), lag, now);
}

/**
 * The saturator's curve. tanh is a minimax rational on ±8, where it is within 3e-7 of ±1;
 * the fit is closer than single precision can show. Its division also does the division by the drive.
 */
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
  const one = all(1);
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    const g = between(drive + i, lag);
    const b = between(bias + i, lag);
    // Below its vertex the parabola would fold back. With no bias the vertex is at −∞.
    const u = f32x4.pmax(v128.load(input + i), f32x4.div(all(-0.5), f32x4.abs(b)));
    const z = clamp(mul(mul(g, u), mulAdd(b, u, one)), all(-8), all(8));
    const zz = mul(z, z);
    let top = mulAdd(zz, all(1.52925988e-8), all(2.19392138e-5));
    let bottom = mulAdd(zz, all(8.54774762e-7), all(3.41572721e-4));
    top = mulAdd(zz, top, all(3.57431846e-3));
    bottom = mulAdd(zz, bottom, all(2.61748231e-2));
    top = mulAdd(zz, top, all(0.134467996));
    bottom = mulAdd(zz, bottom, all(0.467801289));
    const yOverG = f32x4.div(mul(z, mulAdd(zz, top, one)), mul(g, mulAdd(zz, bottom, one)));
    v128.store(out + i, mul(yOverG, add(one, mul(mul(yOverG, g), v128.load(warmth + i)))));
  }
}
