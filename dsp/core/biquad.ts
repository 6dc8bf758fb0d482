/** b0, b1, b2, a1, a2, with a0 divided out. */
export type Biquad = readonly [number, number, number, number, number];

/** The bilinear transform of an analogue section, given as coefficients of s², s and 1 at a cutoff of 1. */
function bilinear(
  top: readonly number[],
  bottom: readonly number[],
  cutoffHz: number,
  sampleRate: number,
): Biquad {
  const k = Math.tan(Math.PI * Math.min(cutoffHz / sampleRate, 0.45));
  const warp = ([s2, s1, s0]: readonly number[]) => [
    s2 + s1 * k + s0 * k * k,
    2 * (s0 * k * k - s2),
    s2 - s1 * k + s0 * k * k,
  ];
  const [b0, b1, b2] = warp(top);
  const [a0, a1, a2] = warp(bottom);
  return [b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0];
}

/** The magnitude at a frequency, given as a share of the sample rate. */
export function gainAt([b0, b1, b2, a1, a2]: Biquad, turns: number): number {
  const [cos, sin] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  return Math.hypot((b0 + b2) * cos + b1, (b0 - b2) * sin) / Math.hypot((1 + a2) * cos + a1, (1 - a2) * sin);
}

/** A shelf with a Q of 0.707 and half its gain at the cutoff. The opposite gain is its exact inverse. */
export function shelf(side: 'low' | 'high', gainDb: number, cutoffHz: number, sampleRate: number): Biquad {
  const a = 10 ** (gainDb / 40);
  const rising = [1, Math.sqrt(2 * a), a];
  const falling = [a, Math.sqrt(2 * a), 1];
  const [top, bottom] = side === 'low' ? [rising, falling] : [falling, rising];
  return bilinear(
    top.map((value) => a * value),
    bottom,
    cutoffHz,
    sampleRate,
  );
}

export const butterworthHighpass = (cutoffHz: number, sampleRate: number): Biquad =>
  bilinear([1, 0, 0], [1, Math.SQRT2, 1], cutoffHz, sampleRate);

/**
 * The two sections of ITU-R BS.1770, from analogue prototypes that give its table at 48 kHz.
 * The high-pass has a Q of ½ to three digits, so it is given as its one double pole.
 */
export function kWeighting(sampleRate: number): { head: Biquad; highpassPole: number } {
  const headGain = 10 ** (3.999843854 / 20);
  const headQ = 0.707175237;
  const head = bilinear(
    [headGain, headGain ** 0.499666774 / headQ, 1],
    [1, 1 / headQ, 1],
    1681.974451,
    sampleRate,
  );
  const [, , , , a2] = bilinear([1, 0, 0], [1, 1 / 0.500327037, 1], 38.13547088, sampleRate);
  return { head, highpassPole: Math.sqrt(a2) };
}
