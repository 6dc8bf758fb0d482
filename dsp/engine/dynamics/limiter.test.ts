import { expect, it } from 'vitest';
import { ebur128 } from '../../../test/ffmpeg.js';
import {
  constant,
  db,
  generate,
  join,
  largestDifference,
  noise,
  peak,
  RATE,
  render,
  sameBits,
  sine,
  steadyBeat,
  through,
} from '../../../test/signals.js';
import { Engine } from '../../library/engine.js';

const LIMIT = { limiter: 'on', mix: 0 };
const padded = (plane) => join(constant(0, 0.05), plane, constant(0, 0.2));
const SIGNALS = {
  'drums 12 dB too hot': (rate) => steadyBeat(1, 4, rate),
  // Its samples are at 0.707 of its peaks.
  'a tone that peaks between samples': (rate) => [
    generate(0.5, (_, i) => 1.25 * Math.sin((Math.PI * (i + 0.5)) / 2), rate),
  ],
  'a bass note': (rate) => [sine(35, 3, 0.6, rate)],
};

it.each(
  Object.keys(SIGNALS).flatMap((name) => [
    [name, -1, 48000],
    [name, -6, 44100],
    [name, -3, 96000],
  ]),
)('holds %s at %i dBTP, at %i Hz', (name, ceiling, rate) => {
  const { truePeakDb } = ebur128(render(SIGNALS[name](rate).map(padded), { ...LIMIT, ceiling }, rate), rate);
  expect(truePeakDb - ceiling).toBeLessThanOrEqual(0.2);
  expect(truePeakDb - ceiling).toBeGreaterThan(-1);
});

it.each([44100, 192000])(
  'only delays under the ceiling, by the latency that it reports, at %i Hz',
  (rate) => {
    const input = noise(0.3, 0.1);
    expect(
      sameBits(
        render([input], LIMIT, rate)[0].map((x) => x + 0),
        input,
      ),
    ).toBe(true);
  },
);

it('turns all channels down together, and says by how much', () => {
  const engine = new Engine({ sampleRate: RATE, parameters: { ...LIMIT, ceiling: -6 } });
  const [loud, quiet] = through(engine, [sine(1000, 1, 0.5), sine(1000, 0.1, 0.5)]);
  expect(
    largestDifference(
      quiet,
      loud.map((x) => x / 10),
    ),
  ).toBeLessThan(1e-6);
  expect(db(peak(loud))).toBeCloseTo(-6, 0);
  expect(engine.snapshot().limiterDb).toBeCloseTo(-6, 0);
});

it('is bypassed too, bit for bit', () => {
  const input = noise(2, 0.1);
  const everything = { ...LIMIT, bypass: 'on', split: 'on', punch: 100, style: 'fold', mix: 100 };
  expect(sameBits(render([input], everything)[0], input)).toBe(true);
});

const HOT = { limiter: 'on', outputGain: 24 };

it.each([
  [HOT, { bypass: 'on' }],
  [{ ...HOT, bypass: 'on' }, { bypass: 'off' }],
  [HOT, { listen: 'delta', crossover: 'linear', split: 'on', oversampling: 1 }],
  [{}, HOT],
  [HOT, { limiter: 'off', outputGain: 0 }],
  [
    { ...HOT, bypass: 'on' },
    { limiter: 'off', bypass: 'off', outputGain: 0 },
  ],
])('from %j to %j, nothing passes both the ceiling and the input', (from, to) => {
  for (const amplitude of [0.4, 1.5]) {
    const engine = new Engine({
      sampleRate: RATE,
      parameters: { ...LIMIT, limiter: 'off', ceiling: -6, ...from },
    });
    const tone = [sine(500, amplitude, 0.3), sine(500, amplitude, 0.3)];
    through(engine, tone);
    engine.set(to);
    expect(db(peak(through(engine, tone)[0]))).toBeLessThan(Math.max(-6, db(amplitude)) + 0.2);
  }
});

it('reports the deepest reduction since the last report', () => {
  const engine = new Engine({ sampleRate: RATE, parameters: { mix: 0, limiter: 'on', ceiling: -12 } });
  const hit = generate(1.5, (t) => (t < 0.1 ? Math.sin(Math.PI * 10 * t) * Math.sin(2000 * Math.PI * t) : 0));
  through(engine, [hit, hit]);
  expect([engine.snapshot().limiterDb, engine.snapshot().limiterDb]).toEqual([
    expect.closeTo(-12, 1),
    expect.closeTo(-12, 1),
  ]);
  through(engine, [hit.subarray(-100), hit.subarray(-100)]);
  expect(engine.snapshot().limiterDb).toBe(0);
});
