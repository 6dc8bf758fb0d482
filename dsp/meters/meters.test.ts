import { expect, it } from 'vitest';
import { ebur128 } from '../../test/ffmpeg.js';
import { constant, db, generate, join, largestDifference, noise, sine } from '../../test/signals.js';
import { demoBeat } from '../demo/beat.js';
import { CancellationMeter } from './cancellation.js';
import { HarmonicsProbe } from '../probes/harmonics.js';
import { ProgramMeter } from './program-meter.js';
import { TransferCurve } from '../probes/transfer-curve.js';

function read(planes, rate = 48000) {
  const meter = new ProgramMeter(rate, planes.length);
  for (let at = 0; at < planes[0].length; at += 200)
    meter.process(planes.map((plane) => plane.subarray(at, at + 200)));
  return meter.takeReading();
}

const faded = (sampleAt, rate = 48000) =>
  generate(4, (t) => Math.min(1, 20 * t, 20 * (4 - t)) * sampleAt(2 * Math.PI * t), rate);

it.each([
  [
    'a tone whose peaks fall between samples',
    48000,
    [faded((turn) => 0.9 * Math.sin(12000 * turn + Math.PI / 4))],
  ],
  [
    'two high tones',
    44100,
    [faded((turn) => 0.4 * Math.sin(15000 * turn) + 0.4 * Math.sin(9001 * turn), 44100)],
  ],
  ['drums', 48000, demoBeat(48000)],
  [
    'clipped drums',
    44100,
    demoBeat(44100).map((plane) => plane.map((x) => Math.max(-0.5, Math.min(0.5, 4 * x)))),
  ],
])('agrees with FFmpeg on %s', (_, rate, planes) => {
  const [ours, theirs] = [read(planes, rate), ebur128(planes, rate)];
  expect(Math.abs(db(ours.truePeak) - theirs.truePeakDb)).toBeLessThan(0.3);
  expect(Math.abs(ours.shortTermLufs - theirs.shortTerm)).toBeLessThan(0.1);
});

it('reads the crest factor of the last 3 s', () => {
  expect(read([join([1], constant(0, 0.5), sine(1000, 0.1, 3.5))]).crestDb).toBeCloseTo(3.01, 2);
  expect(read([constant(0, 1)]).crestDb).toBeNaN();
});

it.each([
  ['opposite', -0.9, 1, true],
  ['in phase', 1, 1, false],
  ['unrelated', 1, 2, false],
  ['one-sided', 0, 1, false],
])('sees cancelling in %s channels or not', (_, gain, seed, expected) => {
  const meter = new CancellationMeter(48000);
  meter.process(noise(0.5, 1, 1), noise(0.5 * gain, 1, seed));
  expect(meter.isCancelling).toBe(expected);
});

it('draws the curve of the formula', () => {
  const expected = Array.from({ length: 97 }, (_, i) => {
    const u = i / 48 - 1;
    const y = Math.tanh(10 ** 0.6 * (u + 0.3 * u * u));
    return y + 0.11 * y * y;
  });
  expect(largestDifference(new TransferCurve().sample(12, 0.3, 50), expected)).toBeLessThan(1e-6);
});

it("finds the harmonics that the curve's series predicts", () => {
  const probe = new HarmonicsProbe();
  const amplitude = 10 ** (-30 / 20);
  const [h2, h3] = probe.measure({ drive: 0, bias: 20, mix: 100, sensitivity: 36 }, -30);
  expect(h2).toBeCloseTo(db((0.1 * amplitude) / 2), 1);
  expect(h3).toBeCloseTo(db(amplitude ** 2 / 12), 1);
  expect(probe.measure({ bias: 0 }, -30)[0]).toBeLessThan(-120);
});
