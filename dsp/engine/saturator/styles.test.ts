import { describe, expect, it } from 'vitest';
import { db, generate, RATE, render, rms, steadyBeat } from '../../../test/signals.js';
import { aliasingDb, FFT_SIZE, powerSpectrum, toneBin } from '../../../test/spectrum.js';

const ofZ = (curve) => (u, g, b) => curve(g * (u + b * u * u));
const FORMULAS = {
  soft: ofZ(Math.tanh),
  tube: (u, g, b) => ((1 - (1.4 * b) ** 2) * Math.tanh(g * u)) / (1 - 1.4 * b * Math.tanh(g * u)),
  round: ofZ((z) => z / Math.sqrt(1 + z * z)),
  hard: ofZ((z) => z / (1 + z ** 8) ** (1 / 8)),
  fold: ofZ(Math.sin),
};
const toneAt = (bin, seconds) =>
  generate(seconds, (_, i) => 0.5 * Math.sin((2 * Math.PI * bin * i) / FFT_SIZE));

describe.each(Object.keys(FORMULAS))('%s', (style) => {
  it.each([
    [12, 0, 48000, 4],
    [18, 60, 44100, 16],
  ])(
    'has the harmonics of its formula at drive %i, warmth %i, %i Hz and %i×',
    (drive, warmth, rate, oversampling) => {
      const bin = toneBin(1000, rate);
      const tone = toneAt(bin, 2);
      // At this sensitivity m is 1, so b is half the bias.
      const [output] = render(
        [tone],
        { style, drive, warmth, oversampling, mix: 100, bias: 60, sensitivity: 24 },
        rate,
      );
      const g = 10 ** (drive / 20);
      const ideal = tone.map((u) => {
        const y = FORMULAS[style](u, g, 0.3);
        return (y + 0.0022 * warmth * y * y) / g;
      });
      const [ours, theirs] = [output, ideal].map(powerSpectrum);
      for (const n of [1, 2, 3, 4, 5])
        expect(Math.abs(db(ours[n * bin] / theirs[n * bin]) / 2)).toBeLessThan(0.3);
    },
  );

  it('hardly aliases at 4×', () => {
    const bin = toneBin(5000, RATE);
    const [output] = render([toneAt(bin, 4)], { style, drive: 12, mix: 100 });
    expect(aliasingDb(output.subarray(0, -100), bin, RATE)).toBeLessThan(style === 'hard' ? -85 : -110);
  });
});

it('tube does not thump', () => {
  const [soft, tube] = ['soft', 'tube'].map((style) => {
    const [output] = render(steadyBeat(3), { style, drive: 15, bias: 100, mix: 100 });
    // A sixth-order Butterworth low-pass at 15 Hz.
    const g = Math.tan((Math.PI * 15) / RATE);
    const under = [0.5176, 1.4142, 1.9319].reduce((signal, k) => {
      let [s1, s2] = [0, 0];
      return signal.map((x) => {
        const band = (s1 + g * (x - s2)) / (1 + g * (g + k));
        const low = s2 + g * band;
        [s1, s2] = [2 * band - s1, 2 * low - s2];
        return low;
      });
    }, output);
    return db(rms(under));
  });
  expect(tube - soft).toBeLessThan(4);
});
