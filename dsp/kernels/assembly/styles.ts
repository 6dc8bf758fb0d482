// The curves other than `soft`. Each takes z, or u for `tube`, and they all share the way in and out of curve.ts.
import { between, driven, heldAtVertex, tanhOverG, warmed, withinFit, SCALE } from './curve';
import { all, bytes, clamp, constant, mul, mulAdd, sub } from './vector';

const ROUND = 2;
const HARD = 3;
/** 1, the largest z, and floors that keep z⁸ from overflowing or turning denormal. */
const LIMITS = memory.data<f32>([1, 10000, 16, 1e-4]);
/** 1/π, and π in two parts, of which the first is exact when it is multiplied. */
const TURNS = memory.data<f32>([0.318309886, 3.140625, 9.6765359e-4]);
const SINE = memory.data<f32>([-1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800]);
/** k = 1.4 · b */
const TUBE_BIAS: f32 = 1.4;

function round(z: v128): v128 {
  return f32x4.div(z, f32x4.sqrt(mulAdd(z, z, constant(LIMITS, 0))));
}

function hard(wide: v128): v128 {
  const z = clamp(wide, f32x4.neg(constant(LIMITS, 2)), constant(LIMITS, 2));
  const z2 = f32x4.pmax(mul(z, z), constant(LIMITS, 3));
  const z4 = mul(z2, z2);
  return f32x4.div(z, f32x4.sqrt(f32x4.sqrt(f32x4.sqrt(mulAdd(z4, z4, constant(LIMITS, 0))))));
}

/** sin(z): the series within a quarter turn of 0, with the sign of the half turn. */
function fold(z: v128): v128 {
  const halfTurns = f32x4.nearest(mul(z, constant(TURNS, 0)));
  const x = sub(sub(z, mul(halfTurns, constant(TURNS, 1))), mul(halfTurns, constant(TURNS, 2)));
  const xx = mul(x, x);
  let series = mulAdd(constant(SINE, 4), xx, constant(SINE, 3));
  series = mulAdd(
    mulAdd(mulAdd(series, xx, constant(SINE, 2)), xx, constant(SINE, 1)),
    xx,
    constant(SINE, 0),
  );
  return v128.xor(
    mul(x, mulAdd(series, xx, constant(LIMITS, 0))),
    i32x4.shl(i32x4.trunc_sat_f32x4_s(halfTurns), 31),
  );
}

/** `style` is a place in the parameter's choices: `round`, `hard` or `fold`. */
export function shapeStyled(
  out: usize,
  input: usize,
  drive: usize,
  bias: usize,
  warmth: usize,
  lagSixteenths: i32,
  style: i32,
  frames: i32,
): void {
  const lag = all((lagSixteenths as f32) / 16);
  let i: usize = 0;
  do {
    const b = between(bias + i, lag);
    const u = heldAtVertex(v128.load(input + i), b);
    const z = driven(u, between(drive + i, lag), mul(b, u));
    v128.store(out + i, clamp(z, f32x4.neg(constant(LIMITS, 1)), constant(LIMITS, 1)));
  } while ((i += 16) < bytes(frames));
  const end = out + bytes(frames);
  if (style === ROUND) for (let at = out; at < end; at += 16) v128.store(at, round(v128.load(at)));
  else if (style === HARD) for (let at = out; at < end; at += 16) v128.store(at, hard(v128.load(at)));
  else for (let at = out; at < end; at += 16) v128.store(at, fold(v128.load(at)));
  i = 0;
  do {
    const g = between(drive + i, lag);
    v128.store(out + i, warmed(f32x4.div(v128.load(out + i), g), g, v128.load(warmth + i)));
  } while ((i += 16) < bytes(frames));
}

/** `out` gets the curve with no bias, and `added` what the bias adds to it. */
export function shapeTube(
  out: usize,
  input: usize,
  drive: usize,
  bias: usize,
  warmth: usize,
  lagSixteenths: i32,
  added: usize,
  frames: i32,
): void {
  const lag = all((lagSixteenths as f32) / 16);
  let i: usize = 0;
  do {
    const g = between(drive + i, lag);
    const z = withinFit(mul(g, v128.load(input + i)));
    v128.store(out + i, tanhOverG(z, mul(g, all(SCALE))));
  } while ((i += 16) < bytes(frames));
  i = 0;
  do {
    const g = between(drive + i, lag);
    const k = mul(between(bias + i, lag), all(TUBE_BIAS));
    const plain = v128.load(out + i);
    const one = constant(LIMITS, 0);
    const biased = f32x4.div(mul(sub(one, mul(k, k)), plain), sub(one, mul(mul(k, g), plain)));
    const warmedPlain = warmed(plain, g, v128.load(warmth + i));
    v128.store(out + i, warmedPlain);
    v128.store(added + i, sub(warmed(biased, g, v128.load(warmth + i)), warmedPlain));
  } while ((i += 16) < bytes(frames));
}
