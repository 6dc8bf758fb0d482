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

/** a · b + c */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, low), high);
}

/** The bytes that `frames` samples take. */
export function bytes(frames: i32): usize {
  return (frames as usize) << 2;
}

/** A constant from a table. In a long loop V8 builds a literal vector anew at each use, which costs more than a load. */
export function constant(table: usize, index: i32): v128 {
  return v128.load32_splat(table + bytes(index));
}
