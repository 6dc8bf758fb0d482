import { kaiser } from '../../portable/kaiser';

const KAISER_BETA = 10.5;

/**
 * The distinct taps of a Kaiser-windowed half-band low-pass, outermost first: h[0], h[2], … up to the centre.
 * The centre tap is ½, the other odd taps are 0, and the second half mirrors the first.
 */
export function halfBandTaps(length: i32, gain: f64): Float64Array {
  const centre = (length - 1) / 2;
  const taps = new Float64Array((centre + 1) / 2);
  let sum = 0.0;
  for (let k = 0; k < taps.length; k++) {
    const distance = (centre - 2 * k) as f64;
    const window = kaiser(distance / centre, KAISER_BETA);
    taps[k] = (Math.sin((Math.PI * distance) / 2) / distance) * window;
    sum += taps[k];
  }
  // Each half sums to ¼, which with the centre makes the gain at DC exactly 1.
  for (let k = 0; k < taps.length; k++) taps[k] *= gain / (4 * sum);
  return taps;
}
