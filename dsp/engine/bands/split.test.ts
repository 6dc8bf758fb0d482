import { expect, it } from 'vitest';
import { binOf, responseOf } from '../../../test/response.js';
import {
  between,
  constant,
  db,
  join,
  largestDifference,
  noise,
  RATE,
  render,
  sine,
} from '../../../test/signals.js';
import { amplitudeAt, FFT_SIZE } from '../../../test/spectrum.js';

it.each([
  [{ mix: 100 }, 48000],
  [{ mix: 50 }, 48000],
  [{ mix: 0 }, 48000],
  [{ mix: 100, lowMix: 0, highMix: 40, midDrive: 12, style: 'tube' }, 48000],
  [{ mix: 70, midMix: 0, splitLow: 1000, splitHigh: 1000 }, 48000],
  [{ mix: 100, lowMix: 50, splitLow: 40, splitHigh: 16000, oversampling: 16 }, 96000],
])('adds up flat at %j and %i Hz', (parameters, rate) => {
  const response = responseOf({ split: 'on', ...parameters }, rate).subarray(
    binOf(30, rate),
    binOf(20000, rate),
  );
  expect(Math.max(...response.map(Math.abs))).toBeLessThan(0.15);
});

it.each([
  ['low', (lower) => 1 / (1 + lower)],
  ['mid', (lower, upper) => lower / (1 + lower) / (1 + upper)],
  ['high', (lower, upper) => (lower / (1 + lower)) * (upper / (1 + upper))],
])('gives the %s band the Linkwitz-Riley slopes and its own gain', (solo, gainOf) => {
  const response = responseOf({
    split: 'on',
    solo,
    mix: 0,
    splitLow: 400,
    splitHigh: 2000,
    [`${solo}Gain`]: -6,
  });
  const warped = (hz) => Math.tan((Math.PI * hz) / RATE) ** 4;
  for (const bin of [400, 800, 2000, 3000].map((hz) => binOf(hz))) {
    const here = warped((bin * RATE) / FFT_SIZE);
    expect(response[bin]).toBeCloseTo(db(gainOf(here / warped(400), here / warped(2000))) - 6, 1);
  }
});

it('keeps the bass clean while the middle saturates', () => {
  const bass = sine(50, 0.4, 2);
  const input = sine(1000, 0.25, 2).map((x, i) => x + bass[i]);
  const output = between(
    render([input], { split: 'on', lowMix: 0, drive: 18, mix: 100, autoGain: 'on' })[0],
    1,
  );
  expect(db(amplitudeAt(output, 150) / amplitudeAt(output, 50))).toBeLessThan(-60);
  expect(db(amplitudeAt(output, 3000) / amplitudeAt(output, 1000))).toBeGreaterThan(-25);
});

it("adds a band's drive to the drive, and multiplies its mix", () => {
  const input = [noise(0.5, 0.1), noise(0.5, 0.1, 2), noise(0.5, 0.1, 3)];
  const each = (what, value) =>
    Object.fromEntries(['low', 'mid', 'high'].map((band) => [band + what, value]));
  const byBand = render(input, { split: 'on', drive: 6, mix: 80, ...each('Drive', 9), ...each('Mix', 50) });
  const whole = render(input, { split: 'on', drive: 15, mix: 40 });
  expect(largestDifference(join(...byBand), join(...whole))).toBeLessThan(1e-6);
});

it('ignores the bands while split is off', () => {
  const input = [join(noise(0.5, 0.1), constant(0, 0.01))];
  const set = { midDrive: 12, midMix: 0, midGain: -9, lowGain: 6, solo: 'high', autoGain: 'on' };
  expect(largestDifference(render(input, set)[0], render(input, { autoGain: 'on' })[0])).toBe(0);
});
