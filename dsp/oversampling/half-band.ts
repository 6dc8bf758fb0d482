import { kaiser, sinc } from '../core/math.js';

/** The filter of each doubling. Later ones guard a narrower band, so they can be short. */
export const STAGE_TAPS = [87, 27, 19, 19] as const;
const KAISER_BETA = 10.5;

const designs = new Map<number, readonly number[]>();

/**
 * The distinct taps of a half-band low-pass, outermost first: h[0], h[2], … up to the centre.
 * The centre tap is ½, the other odd taps are 0, and the second half mirrors the first.
 */
export function halfBandTaps(length: number): readonly number[] {
  let taps = designs.get(length);
  if (!taps) {
    const centre = (length - 1) / 2;
    const raw = Array.from(
      { length: (centre + 1) / 2 },
      (_, k) => sinc((centre - 2 * k) / 2) * kaiser((centre - 2 * k) / centre, KAISER_BETA),
    );
    const sum = raw.reduce((a, b) => a + b);
    // Each half sums to ¼, which makes the gain at DC exactly 1.
    taps = raw.map((tap) => tap / (4 * sum));
    designs.set(length, taps);
  }
  return taps;
}
