// A complex number is a vector of two doubles: its real part, and then its imaginary one.

export function complex(real: f64, imaginary: f64 = 0): v128 {
  return f64x2(real, imaginary);
}

export function realOf(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

export function imaginaryOf(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

/** The squared magnitude. */
export function powerOf(z: v128): f64 {
  const squares = f64x2.mul(z, z);
  return realOf(squares) + imaginaryOf(squares);
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function scaled(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

export function times(a: v128, b: v128): v128 {
  return plus(scaled(b, realOf(a)), scaled(complex(-imaginaryOf(b), realOf(b)), imaginaryOf(a)));
}

export function over(a: v128, b: v128): v128 {
  return scaled(times(a, complex(realOf(b), -imaginaryOf(b))), 1 / powerOf(b));
}
