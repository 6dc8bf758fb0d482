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
