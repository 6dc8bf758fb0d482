import type { Recording } from './jack-loop.js';

/** The first sample that is not silence. */
export const onset = (samples: Float32Array, threshold = 1e-4): number =>
  samples.findIndex((sample) => Math.abs(sample) > threshold);

/** The largest difference between `expected` and the stretch of `recorded` that starts with the same sound. */
export function mismatch(recorded: Float32Array, expected: Float32Array): number {
  const shift = onset(recorded, 0.01) - onset(expected, 0.01);
  return expected.reduce(
    (most, sample, i) => Math.max(most, Math.abs(sample - (recorded[i + shift] ?? Infinity))),
    0,
  );
}

/** The round trip of a sound that starts from silence. The monitor ports' own period is left out. */
export const roundTripFrames = ({ sent, returned }: Recording, periodFrames: number): number =>
  onset(returned[0], 0.1) - onset(sent[0], 0.1) - periodFrames;

export const CLICK = [Float32Array.from({ length: 4800 }, (_, i) => (i === 2400 ? 0.5 : 0))];
