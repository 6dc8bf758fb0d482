// Four-lane arithmetic under short names. Each compiles to one or two instructions.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** A double in both lanes. */
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** a · b + c */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, low), high);
}

/** The sum of the four lanes. */
export function sumOf(x: v128): f64 {
  const pairs = f64x2.add(f64x2.promote_low_f32x4(x), f64x2.promote_low_f32x4(v128.shuffle<f64>(x, x, 1, 1)));
  return f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

/** From a to b. Either end gives that input bit for bit, which arithmetic would not do for −0. */
export function blend(a: v128, b: v128, amount: v128): v128 {
  const between = mulAdd(sub(b, a), amount, a);
  return v128.bitselect(a, v128.bitselect(b, between, f32x4.eq(amount, all(1))), f32x4.eq(amount, all(0)));
}

/** A constant from a table. In a long loop V8 builds a literal vector anew at each use, which costs more than a load. */
export function constant(table: usize, index: i32): v128 {
  return v128.load32_splat(table + ((index as usize) << 2));
}

const SERIES = memory.data<f32>([1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720]);
/** Octaves in a decibel, ln 2, and a number that leaves an added integer in its low bits. */
const SCALES = memory.data<f32>([0.166096405, 0.693147181, 12582912]);

/** 10^(dB/20), as 2^whole from the exponent bits and 2^rest from its series. Exact at 0 dB. */
export function gainsOf(db: v128): v128 {
  const octaves = mul(db, constant(SCALES, 0));
  const whole = f32x4.nearest(octaves);
  const x = mul(sub(octaves, whole), constant(SCALES, 1));
  const xx = mul(x, x);
  const high = mulAdd(xx, constant(SERIES, 5), mulAdd(x, constant(SERIES, 4), constant(SERIES, 3)));
  const series = mulAdd(
    xx,
    mulAdd(xx, high, mulAdd(x, constant(SERIES, 2), constant(SERIES, 1))),
    add(x, constant(SERIES, 0)),
  );
  return i32x4.add(series, i32x4.shl(add(whole, constant(SCALES, 2)), 23));
}

const SCRATCH = memory.data(4);

/** `all`, for use before a loop. V8 would build that anew at each turn, but keeps what was loaded in a register. */
export function loaded(value: f32): v128 {
  store<f32>(SCRATCH, value);
  return constant(SCRATCH, 0);
}
