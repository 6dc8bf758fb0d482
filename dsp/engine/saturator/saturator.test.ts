import { describe, expect, it } from 'vitest';
import {
  between,
  constant,
  join,
  largestDifference,
  mean,
  noise,
  RATE,
  render,
  sine,
} from '../../../test/signals.js';
import { TruePeakMeter } from '../../meters/true-peak.js';

// Everything here is the manual's formulas in plain double precision, with none of the kernels' tricks.
function halfBand(length) {
  const bessel = (x) =>
    Array.from({ length: 40 }).reduce(
      ([sum, term], _, k) => [sum + term, term * (x / 2 / (k + 1)) ** 2],
      [0, 1],
    )[0];
  const centre = (length - 1) / 2;
  const taps = Array.from({ length }, (_, i) => {
    const n = i - centre;
    return (
      ((n ? Math.sin((Math.PI * n) / 2) / (Math.PI * n) : 0.5) *
        bessel(10.5 * Math.sqrt(1 - (n / centre) ** 2))) /
      bessel(10.5)
    );
  });
  const sides = taps.reduce((sum, tap) => sum + tap) - 0.5;
  return taps.map((tap, i) => (i === centre ? 0.5 : (0.5 * tap) / sides));
}
const convolve = (x, h) => x.map((_, n) => h.reduce((sum, tap, k) => sum + tap * (x[n - k] ?? 0), 0));
const stages = (factor) => [87, 27, 19, 19].slice(0, Math.log2(factor)).map(halfBand);
const up = (x, factor) =>
  stages(factor).reduce(
    (slow, h) =>
      convolve(
        slow.flatMap((value) => [2 * value, 0]),
        h,
      ),
    [...x],
  );
const down = (x, factor) =>
  stages(factor).reduceRight((fast, h) => convolve(fast, h).filter((_, i) => i % 2 === 0), x);

function curve(u, g, b, warmth) {
  const held = Math.max(u, -1 / (2 * b));
  const y = Math.tanh(g * (held + b * held * held));
  return (y + 0.22 * warmth * y * y) / g;
}

function dcBlock(x) {
  const pole = Math.exp((-2 * Math.PI * 3) / RATE);
  let y = 0;
  return x.map((value, i) => (y = ((1 + pole) / 2) * (value - (x[i - 1] ?? 0)) + pole * y));
}

it.each([2, 4, 8, 16])('upsamples %d× to the peak that plain convolution gives', (factor) => {
  const input = noise(1, 128 / RATE);
  const meter = new TruePeakMeter(1, factor);
  meter.process([input]);
  expect(meter.peak.value).toBeCloseTo(
    Math.max(
      ...up(input, factor)
        .slice(0, 128 * factor)
        .map(Math.abs),
    ),
    6,
  );
});

describe.each([
  [1, 0, 0],
  [2, 43, 0],
  [4, 50, 2],
  [8, 52, 2],
  [16, 53, 2],
])('the wet path at %d×', (oversampling, latency, padding) => {
  it.each([
    [0, 0, 0],
    [12, 30, 0],
    [24, 100, 100],
  ])('matches the formulas at drive %d, bias %d, warmth %d', (drive, bias, warmth) => {
    // A small tick brings m to 1 before the noise, which is loud enough to reach the vertex of the parabola.
    const input = join(constant(0, 0.002), noise(1.6, 0.02));
    input[0] = 0.02;
    const parameters = {
      oversampling,
      drive,
      bias,
      warmth,
      mix: 100,
      detector: 'peak',
      attack: 0.01,
      sensitivity: 36,
    };
    const shaped = up(join(input, new Float32Array(latency)), oversampling).map((u) =>
      curve(u, 10 ** (drive / 20), bias / 200, warmth / 100),
    );
    const expected = dcBlock(down([...new Array(padding).fill(0), ...shaped], oversampling)).slice(
      latency,
      latency + input.length,
    );
    const [output] = render([input], parameters);
    expect(largestDifference(output.subarray(96), expected.slice(96))).toBeLessThan(1e-6);
  });
});

it('moves the bias with the envelope, frame by frame', () => {
  const input = sine(200, 0.4, 0.3);
  let power = 0;
  const expected = dcBlock(
    [...input].map((x) => {
      power = x * x + Math.exp(-1 / ((x * x > power ? 0.1 : 0.3) * RATE)) * (power - x * x);
      return curve(x, 10 ** (9 / 20), 0.5 * 0.8 * Math.min(1, Math.sqrt(power) * 10 ** (6 / 20)), 0);
    }),
  );
  expect(
    largestDifference(render([input], { oversampling: 1, mix: 100, bias: 80, sensitivity: 6 })[0], expected),
  ).toBeLessThan(1e-6);
});

it('leaves no DC behind', () => {
  const [output] = render([sine(100, 0.9, 2)], { mix: 100, bias: 100, warmth: 100 });
  expect(Math.abs(mean(between(output, 1)))).toBeLessThan(1e-6);
});
