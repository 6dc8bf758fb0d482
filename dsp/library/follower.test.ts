import { describe, expect, it, vi } from 'vitest';
import {
  between,
  constant,
  join,
  largestDifference,
  largestStep,
  mean,
  noise,
  peak,
  RATE,
  sine,
} from '../../test/signals.js';
import { EnvelopeFollower } from './follower.js';

const MODES = ['rms', 'true-rms', 'amplitude', 'peak'];
const follow = (input, options) => new EnvelopeFollower({ sampleRate: RATE, ...options }).process(input);

/** The formulas of the manual, written the plain way. */
function reference(input, mode, attack, release) {
  const pole = (ms) => Math.exp(-1 / ((ms / 1000) * RATE));
  let [e, a1, a2, p] = [0, 0, 0, 0];
  const step = (s) => (e = s + pole(s > e ? attack : release) * (e - s));
  return input.map((k) => {
    if (mode === 'rms') return Math.sqrt(step(k * k));
    if (mode === 'amplitude') return step(Math.abs(k));
    if (mode === 'peak') {
      p = Math.max(Math.abs(k), pole(release) * p);
      return (e = p + pole(attack) * (e - p));
    }
    a1 = k * k + pole(10) * (a1 - k * k);
    a2 = a1 + pole(10) * (a2 - a1);
    return Math.sqrt(step(a2));
  });
}

describe.each(MODES)('%s', (mode) => {
  it.each([
    [100, 300],
    [0.5, 40],
    [200, 5],
  ])('matches its formula at %d and %d ms', (attack, release) => {
    const input = join(noise(0.8, 0.3), noise(0.05, 0.3));
    expect(
      largestDifference(follow(input, { mode, attack, release }), reference(input, mode, attack, release)),
    ).toBeLessThan(1e-7);
  });

  it('converges to the magnitude of DC', () =>
    expect(follow(constant(-0.5, 3), { mode }).at(-1)).toBeCloseTo(0.5, 6));

  it('falls monotonically to exact zero', () => {
    const tail = between(follow(join(constant(1, 1), constant(0, 3)), { mode, attack: 5, release: 50 }), 1);
    expect(tail.every((value, i) => i === 0 || value <= tail[i - 1])).toBe(true);
    expect(tail.at(-1)).toBe(0);
  });

  it('counts NaN and infinity as 0', () => {
    expect(follow([0.5, NaN, Infinity, -Infinity, 0.5], { mode })).toEqual(
      follow([0.5, 0, 0, 0, 0.5], { mode }),
    );
  });

  it.each(MODES.filter((other) => other !== mode))(
    'changes to %s without a jump, even at the fastest attack',
    (next) => {
      const follower = new EnvelopeFollower({ sampleRate: RATE, mode, attack: 0.01 });
      const tone = sine(100, 1, 1);
      const before = follower.process(tone.subarray(0, RATE - 360));
      follower.mode = next;
      const after = follower.process(tone.subarray(120));
      const ripple = Math.max(largestStep(between(before, 0.5)), largestStep(between(after, 0.5)));
      // A 20 ms crossfade adds at most 1/960 of full scale to a step.
      expect(largestStep(join(between(before, 0.5), after))).toBeLessThan(ripple + 1 / 960);
    },
  );
});

describe.each([44100, 48000, 96000, 192000])('time constants at %d Hz', (sampleRate) => {
  // The RMS modes follow power, and true-rms adds its two 10 ms averagers.
  it.each([
    ['rms', 2, 0],
    ['amplitude', 1, 0],
    ['peak', 1, 0],
    ['true-rms', 2, 20],
  ])('%s is within 5 %', (mode, exponent, lagMs) => {
    const msUntil = (envelope, test) =>
      (1000 * envelope.findIndex((value) => test(value ** exponent))) / sampleRate - lagMs;
    const rise = follow(constant(1, 0.3, sampleRate), { sampleRate, mode, attack: 100 });
    const fall = follow(join(constant(1, 0.3, sampleRate), constant(0, 0.6, sampleRate)), {
      sampleRate,
      mode,
      attack: 1,
      release: 300,
    });
    expect(Math.abs(msUntil(rise, (level) => level >= 0.632) / 100 - 1)).toBeLessThan(0.05);
    expect(
      Math.abs(msUntil(between(fall, 0.3, 1, sampleRate), (level) => level <= 0.368) / 300 - 1),
    ).toBeLessThan(0.05);
  });
});

it.each([50, 100, 1000, 10000])('true-rms reads a %d Hz sine within 1 %', (hz) => {
  const settled = between(follow(sine(hz, 1, 3), { mode: 'true-rms' }), 2);
  expect(peak(settled.map((value) => value / Math.SQRT1_2 - 1))).toBeLessThan(0.01);
});

it('rms reads a full-scale sine as 0.817, and peak as 1', () => {
  expect(mean(between(follow(sine(1000, 1, 3)), 2))).toBeCloseTo(0.817, 2);
  expect(mean(between(follow(sine(1000, 1, 3), { mode: 'peak' }), 2))).toBeCloseTo(1, 2);
});

it('barely moves for a lone transient', () =>
  expect(peak(follow(join([1], constant(0, 0.5))))).toBeLessThan(0.015));

it.each([
  [0.01, 192000],
  [0.02, 44100],
])('peak catches one sample at %d ms and %d Hz', (attack, sampleRate) => {
  expect(follow([0, -0.75, 0], { mode: 'peak', attack, sampleRate })[1]).toBe(0.75);
});

it('reports an envelope held to 1, and clears on reset', () => {
  const follower = new EnvelopeFollower({ sampleRate: RATE, attack: 1, release: 20 });
  follower.process(constant(4, 0.1));
  expect(follower.value).toBeCloseTo(4);
  expect(follower.snapshot()).toEqual({ attack: 1, release: 20, envelope: 1 });
  follower.reset();
  expect(follower.processSample(0)).toBe(0);
});

describe('as a library', () => {
  const input = noise(0.8, 0.05);
  const create = (options) => new EnvelopeFollower({ sampleRate: RATE, ...options });

  it('gives the same envelope a sample at a time, and leaves the input alone', () => {
    const copy = input.slice();
    const follower = create({ mode: 'true-rms' });
    expect(input.map((sample) => follower.processSample(sample))).toEqual(
      create({ mode: 'true-rms' }).process(input),
    );
    expect(input).toEqual(copy);
  });

  it('takes a time for each sample', () => {
    const attacks = Float64Array.from(input, (_, i) => 1 + i / 100);
    let e = 0;
    const expected = input.map(
      (k, i) =>
        (e = Math.abs(k) + Math.exp(-1000 / ((Math.abs(k) > e ? attacks[i] : 7) * RATE)) * (e - Math.abs(k))),
    );
    const follower = create({ mode: 'amplitude' });
    expect(largestDifference(follower.process(input, undefined, attacks, [7]), expected)).toBeLessThan(1e-7);
    expect([follower.attack, follower.release]).toEqual([attacks.at(-1), 7]);
  });

  it('recomputes its coefficients only when a time changes', () => {
    const follower = create({ attack: 5, release: 50 });
    const exp = vi.spyOn(Math, 'exp');
    follower.process(input, undefined, 5, new Float32Array(input.length).fill(50));
    const whileSteady = exp.mock.calls.length;
    follower.process(input, undefined, new Float32Array(input.length).fill(5).fill(9, 1000));
    const afterOneChange = exp.mock.calls.length;
    exp.mockRestore();
    expect([whileSteady, afterOneChange]).toEqual([0, 2]);
  });

  it('clamps times', () => {
    expect(create({ attack: -3, release: Infinity }).snapshot()).toEqual({
      attack: 0.01,
      release: 10000,
      envelope: 0,
    });
    expect(create().process(input, undefined, [1e9], [0])).toEqual(
      create({ attack: 500, release: 1 }).process(input),
    );
  });

  it('throws on mismatched lengths, a bad sample rate and a bad mode', () => {
    expect(() => create().process(input, new Float32Array(3))).toThrow(
      'output has 3 samples, but input has 2400',
    );
    expect(() => create().process(input, undefined, 5, [1, 2])).toThrow('release has 2 values');
    expect(() => create().process(input, input)).toThrow('never modified');
    for (const sampleRate of [0, -1, NaN, Infinity, '48000', undefined])
      expect(() => create({ sampleRate })).toThrow('sampleRate must be');
    expect(() => create({ mode: 'loud' })).toThrow('one of rms, true-rms, amplitude, peak');
  });
});
