import { expect, it } from 'vitest';
import { ebur128 } from '../../test/ffmpeg.js';
import { constant, join, noise, sine } from '../../test/signals.js';
import { demoBeat } from '../demo/beat.js';
import { LoudnessMeter } from './loudness.js';

it.each([
  ['drums', 48000, demoBeat(48000)],
  ['drums at 44.1 kHz', 44100, demoBeat(44100)],
  ['a mono bass tone', 96000, [sine(40, 0.5, 4, 96000)]],
  ['noise with a gap to gate', 48000, [join(noise(0.5, 3), constant(0, 3), noise(0.01, 3))]],
  ['5.1 noise', 48000, [1, 2, 3, 4, 5, 6].map((seed) => noise(0.05 * seed, 4, seed))],
])('is within 0.1 LU of FFmpeg on %s', (_, rate, planes) => {
  const meter = new LoudnessMeter(rate, planes.length);
  meter.process(planes);
  const expected = ebur128(planes, rate);
  expect(Math.abs(meter.integratedLufs - expected.integrated)).toBeLessThan(0.1);
  expect(Math.abs(meter.shortTermLufs - expected.shortTerm)).toBeLessThan(0.1);
});

it('reads silence as −∞', () => {
  const meter = new LoudnessMeter(48000, 1);
  meter.process([constant(0, 1)]);
  expect([meter.integratedLufs, meter.shortTermLufs]).toEqual([-Infinity, -Infinity]);
});
