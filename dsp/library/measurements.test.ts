// The limits that the manual promises.
import { describe, expect, it } from 'vitest';
import {
  between,
  constant,
  join,
  noise,
  peak,
  RATE,
  render,
  sameBits,
  sine,
  through,
} from '../../test/signals.js';
import { aliasingDb, amplitudeAt, FFT_SIZE, powerSpectrum, toneBin } from '../../test/spectrum.js';
import { Engine } from './engine.js';

describe('aliasing', () => {
  it.each([
    ...[100, 1000, 3000, 4000, 4990].map((hz) => [4, 12, hz, -110]),
    ...[6000, 7000, 8000, 9000, 9990].map((hz) => [4, 12, hz, -100]),
    ...[100, 1000, 3000, 5000, 7000, 9000, 9990].map((hz) => [16, 24, hz, -100]),
  ])('%d× at drive %d, %d Hz: under %d dB', (oversampling, drive, hz, limit) => {
    const bin = toneBin(hz, RATE);
    const [output] = render([sine((bin * RATE) / FFT_SIZE, 10 ** (-6 / 20), 2.1)], {
      oversampling,
      drive,
      mix: 100,
    });
    expect(aliasingDb(between(output, 0, 2), bin, RATE)).toBeLessThan(limit);
  });
});

describe.each([
  [48000, 20000],
  [44100, 19000],
])('flatness at %d Hz', (rate, topHz) => {
  const period = noise(0.001, FFT_SIZE / rate, 1, rate);
  const reference = powerSpectrum(period);
  it.each(['flat', 'low', 'mid', 'high'].flatMap((focus) => [25, 50, 100].map((mix) => [focus, mix])))(
    'focus %s, mix %d',
    (focus, mix) => {
      const [output] = render([join(period, period, period)], { focus, mix }, rate);
      const errors = powerSpectrum(output.subarray(0, 2 * FFT_SIZE)).map(
        (power, k) => 10 * Math.log10(power / reference[k]),
      );
      expect(
        peak(errors.subarray(Math.floor((30 * FFT_SIZE) / rate), Math.ceil((topHz * FFT_SIZE) / rate))),
      ).toBeLessThan(0.1);
    },
  );
});

describe.each([1, 2, 4, 8, 16])('at %d×', (oversampling) => {
  it.each([
    { mix: 0, autoGain: 'on' },
    { bypass: 'on', inputGain: 9, outputGain: -3, listen: 'delta' },
  ])('%j is bit-exact', (parameters) => {
    const input = join([-0, 1e-42, 3, -1e-30], noise(1, 0.1));
    expect(sameBits(render([input], { oversampling, ...parameters })[0], input)).toBe(true);
  });

  it('has the latency that it states, in whole frames', () => {
    const engine = new Engine({
      sampleRate: RATE,
      channels: 1,
      parameters: { oversampling, mix: 100, autoGain: 'off' },
    });
    const [response] = through(engine, [join([0.001], constant(0, 0.01))]);
    const at = engine.latencyFrames;
    expect(response.indexOf(peak(response))).toBe(at);
    expect(at).toBeLessThanOrEqual(oversampling === 1 ? 0 : 64);
    if (at > 0) expect(Math.abs(response[at - 1] - response[at + 1])).toBeLessThan(0.001 * response[at]);
  });
});

it.each([
  ['low', 60, 6000],
  ['high', 6000, 60],
  ['mid', 1000, 60],
])('focus %s saturates %d Hz more than %d Hz', (focus, favoured, spared) => {
  const compression = (hz) =>
    1 - amplitudeAt(between(render([sine(hz, 0.1, 1)], { focus, mix: 100 })[0], 0.5), hz) / 0.1;
  expect(compression(favoured)).toBeGreaterThan(3 * compression(spared));
});
