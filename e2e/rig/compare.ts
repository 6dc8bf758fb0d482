import type { Recording } from './home.js';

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

/** Where a noise is found in what came back, and how alike the two are there, from 0 to 1. */
export function likeness(returned: Float32Array, sent: Float32Array): { lag: number; correlation: number } {
  const start = onset(sent, 0.01);
  const correlationAt = (lag: number, from: number, to: number) => {
    let [cross, sentPower, returnedPower] = [0, 0, 0];
    for (let i = from; i < to; i++) {
      const x = returned[i + lag] ?? 0;
      cross += x * sent[i];
      sentPower += sent[i] ** 2;
      returnedPower += x * x;
    }
    return cross / Math.sqrt(sentPower * returnedPower) || 0;
  };
  const guess = onset(returned, 0.01) - start;
  const lags = Array.from({ length: 400 }, (_, i) => guess - 200 + i);
  const scores = lags.map((lag) => correlationAt(lag, start, start + 4096));
  const lag = lags[scores.indexOf(Math.max(...scores))];
  return { lag, correlation: correlationAt(lag, start, sent.length) };
}
