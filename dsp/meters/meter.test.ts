// The synthetic cases of EBU Tech 3341 and 3342, generated from their descriptions.
import { expect, it } from 'vitest';
import { generate, noise, RATE, sine } from '../../test/signals.js';
import { Meter } from './meter.js';

/** A stereo 1 kHz tone in stretches of [dBFS, seconds]. */
function measureTones(stretches) {
  const meter = new Meter({ sampleRate: RATE });
  for (const [dbfs, seconds] of stretches) {
    const piece = sine(1000, 10 ** (dbfs / 20), 0.02);
    for (let n = Math.round(seconds * 50); n > 0; n--) meter.process([piece, piece]);
  }
  return meter.measurement();
}

function measure(planes) {
  const meter = new Meter({ sampleRate: RATE, channels: planes.length });
  meter.process(planes);
  return meter.measurement();
}
const within = (value, expected, tolerance) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance);

it.each([
  [1, -23, '-23:20'],
  [2, -33, '-33:20'],
  [3, -23, '-36:10 -23:60 -36:10'],
  [4, -23, '-72:10 -36:10 -23:60 -36:10 -72:10'],
  [5, -23, '-26:20 -20:20.1 -26:20'],
])('Tech 3341 case %i is at %i LUFS', (_, lufs, text) =>
  within(measureTones(stretchesOf(text)).integratedLufs, lufs, 0.1),
);

function stretchesOf(text) {
  return text.split(' ').map((stretch) => stretch.split(':').map(Number));
}

it('Tech 3341 case 6, in 5.0, is at -23 LUFS', () =>
  within(
    measure([-28, -28, -24, -30, -30].map((dbfs) => sine(1000, 10 ** (dbfs / 20), 20))).integratedLufs,
    -23,
    0.1,
  ));

it.each([
  [9, 'maxShortTermLufs', '-20:1.34 -30:1.66', 5],
  [12, 'maxMomentaryLufs', '-20:0.18 -30:0.22', 25],
])('Tech 3341 case %i has a %s of -23', (_, key, text, times) =>
  within(measureTones(Array(times).fill(stretchesOf(text)).flat())[key], -23, 0.1),
);

it.each([
  [15, 4, 0, 0.5, -6],
  [16, 4, 45, 0.5, -6],
  [17, 6, 60, 0.5, -6],
  [18, 8, 67.5, 0.5, -6],
  [19, 4, 45, 1.41, 3],
])('Tech 3341 case %i has its true peak', (_, period, degrees, amplitude, dbtp) => {
  const fade = (t) => Math.min(1, t / 0.01, (0.5 - t) / 0.01);
  const tone = generate(
    0.5,
    (t, i) => fade(t) * amplitude * Math.sin(2 * Math.PI * (i / period + degrees / 360)),
  );
  // The tolerance is +0.2 and −0.4 dB.
  within(measure([tone, tone]).truePeakDb, dbtp - 0.1, 0.3);
});

it.each([
  [1, 10, '-20:20 -30:20'],
  [2, 5, '-20:20 -15:20'],
  [3, 20, '-40:20 -20:20'],
  [4, 15, '-50:20 -35:20 -20:20 -35:20 -50:20'],
])('Tech 3342 case %i has a range of %i LU', (_, range, text) =>
  within(measureTones(stretchesOf(text)).rangeLu, range, 1),
);

it('reads the cosine of a phase difference as the correlation', () => {
  const shifted = generate(1, (t) => 0.1 * Math.sin(2 * Math.PI * 100 * t + Math.PI / 3));
  within(measure([sine(100, 0.8, 1), shifted]).correlation, 0.5, 1e-4);
  within(measure([noise(1, 1), noise(1, 1, 2)]).correlation, 0, 0.02);
});

it('forgets everything on a reset', () => {
  const meter = new Meter({ sampleRate: RATE, channels: 1 });
  meter.process([noise(1, 1)]);
  meter.reset();
  expect(meter.measurement()).toMatchObject({ seconds: 0, integratedLufs: null, truePeakDb: null });
});

const measured = (planes, options = {}) => {
  const meter = new Meter({ sampleRate: 48000, channels: planes.length, ...options });
  meter.process(planes);
  return meter.measurement();
};
// BS.1770: a full-scale 997 Hz sine in one front channel is −3.01 LUFS.
const toneOf = (lufs, frames) =>
  Float32Array.from(
    { length: frames },
    (_, i) => 10 ** ((lufs + 3.01) / 20) * Math.sin((2 * Math.PI * 997 * i) / 48000),
  );

it.each([
  ['quad', 0x33, [1, 1, 1.41, 1.41]],
  ['4.0', 0x107, [1, 1, 1, 1]],
  ['5.1', 0x3f, [1, 1, 1, 0, 1.41, 1.41]],
  ['5.1 with sides', 0x60f, [1, 1, 1, 0, 1.41, 1.41]],
  ['6.1', 0x70f, [1, 1, 1, 0, 1, 1.41, 1.41]],
  ['7.1', 0x63f, [1, 1, 1, 0, 1, 1, 1.41, 1.41]],
  ['5.1.4', 0x2d03f, [1, 1, 1, 0, 1.41, 1.41, 1, 1, 1, 1]],
])('weights the speakers of %s as table 4 of BS.1770 does', (_, channelMask, weights) =>
  weights.forEach((weight, speaker) => {
    const planes = weights.map((_, c) => toneOf(c === speaker ? -20 : -Infinity, 24000));
    const { integratedLufs } = measured(planes, { channelMask });
    expect(integratedLufs).toEqual(weight > 0 ? expect.closeTo(-20 + 10 * Math.log10(weight), 1) : null);
  }),
);

it.each([0, 119, 1000, 2400, 4799])(
  'finds the loudest 400 ms and 3 s when they start at frame %d',
  (start) => {
    for (const [key, frames] of [
      ['maxMomentaryLufs', 19200],
      ['maxShortTermLufs', 144000],
    ]) {
      const plane = new Float32Array(start + frames);
      plane.set(toneOf(-23, frames), start);
      expect(Math.abs(measured([plane])[key] + 23)).toBeLessThan(0.1);
    }
  },
);

it('counts a true peak in the last samples, and can go on measuring', () => {
  const meter = new Meter({ sampleRate: 48000, channels: 1 });
  meter.process([Float32Array.of(0, 0, 0.5)]);
  meter.measurement();
  meter.process([Float32Array.of(0.5)]);
  // Midway between two equal samples, their sincs add up to 4 / π.
  expect(meter.measurement().truePeakDb).toBeCloseTo(20 * Math.log10((0.5 * 4) / Math.PI), 1);
});

it.each([Infinity, -Infinity, NaN])('takes a sample of %d for silence', (bad) => {
  const [plane, clean] = [bad, 0].map((sample) => toneOf(-20, 24000).fill(sample, 4815, 4816));
  expect(measured([plane])).toEqual(measured([clean]));
});
