import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  between,
  constant,
  db,
  join,
  largestDifference,
  noise,
  peak,
  RATE,
  render,
  sine,
  through,
} from '../../../test/signals.js';
import { amplitudeAt, FFT_SIZE, powerSpectrum } from '../../../test/spectrum.js';
import { DEFAULT_PARAMETERS, Engine } from '../../index.js';
import { MOVED_VALUES } from '../../parameters/moved-values.js';

/** With these, m is the magnitude of a steady key. */
const DIRECT = { detector: 'peak', attack: 0.01, release: 1, sensitivity: 0 };
const keyed = (input, m, parameters, rate = RATE) =>
  render([input], { ...DIRECT, ...parameters }, rate, [new Float32Array(input.length).fill(m)])[0];
const music = join(constant(0, 0.01), noise(0.5, 0.05), constant(0, 0.01));

it.each([
  [{ drive: 6, envDrive: 20 }, 0.5, { drive: 16 }],
  [{ drive: 6, envDrive: -24 }, 1, { drive: 0 }],
  [{ mix: 20, envMix: 100 }, 0.25, { mix: 45 }],
  [{ mix: 20, envMix: -100 }, 3, { mix: 0 }],
  [{ envGain: -80 }, 0.5, { outputGain: db(0.6) }],
  [{ envGain: 80 }, 0.25, { outputGain: db(0.4) }],
])('%j at m = %d is %j, in the sound and on the knob', (moved, m, fixed) => {
  expect(largestDifference(keyed(music, m, moved), keyed(music, m, fixed))).toBeLessThan(1e-6);
  const [[id, value]] = Object.entries(fixed);
  expect(
    Math.max(
      id === 'outputGain' ? -24 : 0,
      MOVED_VALUES[id]({ ...DEFAULT_PARAMETERS, ...moved }, Math.min(1, m)),
    ),
  ).toBeCloseTo(value);
});

it('holds the drive at 36 dB', () => {
  const output = keyed(sine(1000, 1, 0.5), 1, {
    drive: 24,
    envDrive: 24,
    bias: 0,
    mix: 100,
    oversampling: 1,
  });
  expect(db(peak(between(output, 0.4)))).toBeCloseTo(-36, 0);
});

it('ducks on the very frame of the key, whatever the latency', () => {
  const [output] = render(
    [constant(0.5, 0.01)],
    { ...DIRECT, mix: 0, envGain: -100, oversampling: 16 },
    RATE,
    [join(new Float32Array(100), constant(1, 0.01).subarray(100))],
  );
  expect([...output.subarray(98, 102)]).toEqual([0.5, 0.5, 0, 0]);
});

it.each([
  [0, 200],
  [0.5, 2600],
  [1, 5000],
])('the wah at m = %d is a low-pass at %d Hz with a Q of 4', (m, cutoffHz) => {
  for (const hz of [cutoffHz / 2, cutoffHz, 2 * cutoffHz]) {
    const ratio = Math.tan((Math.PI * hz) / RATE) / Math.tan((Math.PI * cutoffHz) / RATE);
    const output = keyed(sine(hz, 0.1, 0.5), m, { wah: 100, mix: 0 });
    expect(db(amplitudeAt(between(output, 0.2), hz) / 0.1)).toBeCloseTo(
      -db(Math.hypot(1 - ratio ** 2, ratio / 4)),
      2,
    );
  }
});

it('the wah is stable at any cutoff, Q and rate, under the fastest sweep', () => {
  const hz = fc.constantFrom(20, 200, 3900, 20000);
  fc.assert(
    fc.property(
      hz,
      hz,
      fc.constantFrom(0.5, 4, 12),
      fc.constantFrom(8000, 44100, 384000),
      (wahLow, wahHigh, wahQ, rate) => {
        const key = noise(1, 0.3, 2).map((x) => x ** 9);
        const [output] = render(
          [noise(1, 0.3)],
          { ...DIRECT, detector: 'amplitude', wah: 100, mix: 0, wahLow, wahHigh, wahQ },
          rate,
          [key],
        );
        return peak(output) < 30;
      },
    ),
    { seed: 4, numRuns: 150 },
  );
});

it.each([
  { envGain: -100 },
  { envMix: 100, mix: 0, drive: 6 },
  { envDrive: 6, drive: 0 },
  { wah: 100, mix: 0 },
])('%j has no zipper noise', (parameters) => {
  // A control that was stepped or updated by the block would put sidebands at multiples of its rate.
  const binHz = RATE / FFT_SIZE;
  const key = sine(2 * binHz, 0.3, 3).map((x) => x + 0.5);
  const [output] = render(
    [sine(683 * binHz, 0.3, 3)],
    { ...DIRECT, detector: 'amplitude', attack: 1, ...parameters },
    RATE,
    [key],
  );
  const powers = powerSpectrum(between(output, 0, 2.9));
  const stray = powers.reduce(
    (sum, power, k) => (Math.abs(((k + 341) % 683) - 341) > 100 ? sum + power : sum),
    0,
  );
  expect(10 * Math.log10(stray / powers[683])).toBeLessThan(-110);
});

it('takes the key from the sidechain alone, and plays it after its high-pass', () => {
  const key = sine(100, 0.5, 1);
  const [heard] = render(
    [noise(0.5, 1)],
    { listen: 'detector', detectorHighpass: 200, inputGain: 12 },
    RATE,
    [key],
  );
  expect(db(amplitudeAt(between(heard, 0.5), 100) / 0.5)).toBeCloseTo(-10 * Math.log10(17), 2);
});

it('gives each unlinked channel its own key, and one key to all', () => {
  const input = [constant(0.5, 0.01), constant(0.5, 0.01)];
  const last = (key) =>
    render(input, { ...DIRECT, link: 'off', mix: 0, envGain: 100 }, RATE, key).map((plane) => plane.at(-1));
  expect(last([constant(1, 0.01), constant(0.5, 0.01)])).toEqual([0.5, 0.25]);
  expect(last([constant(0.5, 0.01)])).toEqual([0.25, 0.25]);
  expect(() => through(new Engine({ sampleRate: RATE, sidechainChannels: 1 }), input)).toThrow(
    'sidechain has 0 channels',
  );
});
