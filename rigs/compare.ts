import { noiseSource } from '../dsp/core/math.js';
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

const BURSTS = 5;

function burst(seed: number, rate: number): Float32Array {
  const next = noiseSource(seed);
  return Float32Array.from({ length: rate / 10 }, () => 0.4 * next());
}

/** Five different noises of 100 ms, on two channels, with silence around them. */
export function burstsAt(rate: number): Float32Array[] {
  const plane = new Float32Array(((2 * BURSTS + 1) * rate) / 10);
  for (let n = 0; n < BURSTS; n++) plane.set(burst(n + 1, rate), ((2 * n + 1) * rate) / 10);
  return [plane, plane];
}

function find(sound: Float32Array, recorded: Float32Array): number {
  let best = { at: 0, match: 0 };
  for (let at = 0; at + sound.length <= recorded.length; at++) {
    let match = 0;
    for (let i = 0; i < 256; i++) match += sound[i] * recorded[at + i];
    if (match > best.match) best = { at, match };
  }
  return best.at;
}

/**
 * How the bursts came back: their round trip in frames, the worst burst's correlation, and the largest error of any
 * sample, the silence between them included. All are compared at the first burst's round trip, so a lost or repeated
 * block shows wherever it falls.
 */
export function judgeBursts(
  { sent, returned }: Recording,
  rate = 48000,
): Record<'lag' | 'correlation' | 'error', number> {
  const first = burst(1, rate);
  const start = find(first, returned[0]);
  const expected = burstsAt(rate)[0].subarray(first.length);
  const echo = expected.map((_, i) => returned[0][start + i] ?? 0);
  const dot = (a: Float32Array, b: Float32Array) => a.reduce((sum, x, i) => sum + x * b[i], 0);
  const correlations = Array.from({ length: BURSTS }, (_, n) => {
    const [a, b] = [expected, echo].map((all) =>
      all.subarray(2 * n * first.length, (2 * n + 1) * first.length),
    );
    return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;
  });
  return {
    lag: start - find(first, sent[0]),
    correlation: Math.min(...correlations),
    error: expected.reduce((most, x, i) => Math.max(most, Math.abs(x - echo[i])), 0),
  };
}

/** Matches an estimate that is within 25 % or 300 frames of the real round trip. */
export const isNearRoundTrip = (frames: number): object => ({
  asymmetricMatch: (estimate: number) => Math.abs(estimate - frames) <= Math.max(300, 0.25 * frames),
  toAsymmetricMatcher: () => `near ${frames}`,
  $$typeof: Symbol.for('jest.asymmetricMatcher'),
});
