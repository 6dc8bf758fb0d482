function besselI0(x: number): number {
  let sum = 1.0;
  for (let k = 1.0, term = 1.0; term > 1e-17 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** The Kaiser window at `position`, which runs from −1 to 1. */
export function kaiser(position: number, beta: number): number {
  return besselI0(beta * Math.sqrt(Math.max(0, 1 - position * position))) / besselI0(beta);
}
