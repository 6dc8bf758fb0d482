import { expect, it } from 'vitest';
import { between, constant, db, join, largestStep, mean, RATE, sine } from '../../test/signals.js';
import { Detector } from './detector.js';

function run(detector, planes) {
  const envelopes = planes.map((plane) => new Float32Array(plane.length));
  detector.process(planes, envelopes);
  return envelopes;
}

it.each([
  ['sum', 0.8, 0.2, [0.5, 0.5]],
  ['sum', 0.5, -0.5, [0, 0]],
  ['sum', NaN, 0.5, [0.25, 0.25]],
  ['max', 0.5, -0.5, [0.5, 0.5]],
  ['max', 0.2, -0.8, [0.8, 0.8]],
  ['off', 0.8, 0.2, [0.8, 0.2]],
])('link %s of %d and %d', (link, left, right, expected) => {
  const envelopes = run(new Detector({ sampleRate: RATE, link, attack: 1 }), [
    constant(left, 0.1),
    constant(right, 0.1),
  ]);
  expect(envelopes.map((envelope) => envelope.at(-1))).toEqual(
    expected.map((value) => expect.closeTo(value, 6)),
  );
});

it.each([50, 200, 2000])('has a Butterworth high-pass at 200 Hz: %d Hz', (hz) => {
  const detector = new Detector({ sampleRate: RATE, channels: 1, highpass: 200, attack: 100, release: 100 });
  const [envelope] = run(detector, [sine(hz, Math.SQRT2, 2)]);
  expect(db(mean(between(envelope, 1.5)))).toBeCloseTo(-10 * Math.log10(1 + (200 / hz) ** 4), 1);
});

it.each([
  ['off', 'sum'],
  ['sum', 'off'],
  ['sum', 'max'],
])('relinks from %s to %s without a jump', (link, next) => {
  const detector = new Detector({ sampleRate: RATE, link, attack: 0.01, release: 1 });
  const input = [constant(0.9, 0.1), constant(0.1, 0.1)];
  const before = run(detector, input);
  detector.link = next;
  const after = run(detector, input);
  for (const c of [0, 1]) expect(largestStep(join(between(before[c], 0.05), after[c]))).toBeLessThan(0.001);
});
