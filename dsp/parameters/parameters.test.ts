import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PARAMETER_IDS, PARAMETERS, parseParameters, specOf } from './index.js';

describe('reading values', () => {
  it.each([
    ['attack', '0.1s', 100],
    ['attack', '250 µs', 0.25],
    ['attack', ' 5 MS ', 5],
    ['release', '1,5', 1.5],
    ['release', '1,5 s', 1500],
    ['mix', '40%', 40],
    ['inputGain', '−6 dB', -6],
    ['drive', '+12dB', 12],
    ['detectorHighpass', '0.1k', 100],
    ['detectorHighpass', 'Off', 0],
    ['oversampling', '8x', 8],
    ['oversampling', 16, 16],
    ['autoGain', false, 'off'],
    ['detector', 'True RMS', 'true-rms'],
    ['link', 'OFF', 'off'],
  ])('%s: %j is %j', (id, text, value) => expect(specOf(id).parse(text)).toBe(value));

  it.each([
    ['drive', '25', /outside 0 to 24 dB/],
    ['drive', '', /not a number/],
    ['drive', '3 ms', /not a number in dB/],
    ['drive', null, /not a number/],
    ['drive', NaN, /outside/],
    ['drive', '1 constructor', /not a number/],
    ['release', '1,500', /ambiguous: write 1500 or 1.5/],
    ['detectorHighpass', 10, /0 \(off\), or 20 to 500/],
    ['oversampling', 3, /not one of 1, 2, 4, 8, 16/],
  ])('%s: %j is refused', (id, text, message) => expect(() => specOf(id).parse(text)).toThrow(message));

  it('names every bad entry', () => {
    expect(() => parseParameters({ driev: 1, mix: 200, toString: 1 })).toThrow(
      /"driev".*mix: 200.*"toString"/,
    );
  });
});

describe.each(PARAMETER_IDS)('%s', (id) => {
  const spec = specOf(id);

  it('reads back what it writes, anywhere along its travel', () => {
    fc.assert(
      fc.property(fc.double({ min: 0, max: 1, noNaN: true }), (position) => {
        const text = spec.format(spec.fromPosition(position));
        expect(spec.format(spec.parse(text))).toBe(text);
      }),
      { seed: 1 },
    );
  });

  it('finds its default again from its position', () =>
    expect(spec.fromPosition(spec.toPosition(spec.default))).toBe(spec.default));
});

it('puts the geometric mean at the middle of a logarithmic knob', () => {
  expect(PARAMETERS.release.fromPosition(0.5)).toBe(Math.sqrt(1 * 10000));
});
