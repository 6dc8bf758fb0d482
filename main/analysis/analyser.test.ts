import { describe, expect, it } from 'vitest';
import { createPlanes } from '../../dsp/core/audio.js';
import { Report } from '../../dsp/portable/report.js';
import { DEFAULT_PARAMETERS, Engine } from '../../dsp/index.js';
import { COLUMN, DETAIL, spectrumHzAt, SPECTRUM } from '../../ipc/frame.js';
import { constant, db, sine } from '../../test/signals.js';
import { pairAt, TAP_PLANE } from './tap.js';
import { Analyser } from './analyser.js';
import { SpectrumMeter } from './spectrum-meter.js';

const BLOCK = 200;

/** A frame for each block of a signal that goes through the engine. */
function framesOf(samples, changes, wantsSpectra = false, isWatched = true) {
  const parameters = { ...DEFAULT_PARAMETERS, ...changes };
  const settings = { parameters, wantsSpectra, isWatched, wantsDetail: isWatched };
  const engine = new Engine({ sampleRate: 48000, parameters });
  const analyser = new Analyser(48000);
  const block = { report: new Float64Array(Report.length), planes: createPlanes(TAP_PLANE.length, BLOCK) };
  return Array.from({ length: samples.length / BLOCK }, (_, n) => {
    const input = pairAt(block.planes, TAP_PLANE.input);
    for (const plane of input) plane.set(samples.subarray(n * BLOCK, (n + 1) * BLOCK));
    engine.process(input, pairAt(block.planes, TAP_PLANE.output));
    engine.report(block.report);
    analyser.add(block, settings);
    return analyser.takeFrame(settings);
  });
}

describe.each([44100, 96000])('the spectrum at %i Hz', (rate) => {
  const read = (left, right) => {
    const meter = new SpectrumMeter(rate);
    meter.add([left, right]);
    return meter.read();
  };

  it.each([41, 100, 997, 12345, 19000])('reads a sine of %i Hz at its level and place', (hz) => {
    const tone = sine(hz, 0.25, 0.3, rate);
    const levels = read(tone, tone);
    const hzOf = (point) => spectrumHzAt(point / (SPECTRUM.points - 1));
    const loudest = Math.max(...levels);
    expect(Math.abs(loudest - db(0.25))).toBeLessThan(0.1);
    expect(Math.abs(hzOf(levels.indexOf(loudest)) - hz)).toBeLessThan(3 + 0.015 * hz);
    expect(
      Math.max(...levels.filter((_, point) => Math.abs(hzOf(point) - hz) > 100 + 0.03 * hz)),
    ).toBeLessThan(-85);
  });

  it('takes the mean power of the channels, whatever their phase', () => {
    const tone = sine(1000, 1, 0.3, rate);
    const silence = constant(0, 0.3, rate);
    expect(
      Math.abs(
        Math.max(
          ...read(
            tone,
            tone.map((x) => -x),
          ),
        ),
      ),
    ).toBeLessThan(0.1);
    expect(Math.abs(Math.max(...read(silence, tone)) - db(Math.SQRT1_2))).toBeLessThan(0.1);
    expect(new Set(read(silence, silence))).toEqual(new Set([SPECTRUM.silenceDb]));
  });
});

it('takes 20 spectra a second, and none unless they are wanted', () => {
  const count = (wanted) => framesOf(sine(1000, 0.5, 1), {}, wanted).filter((frame) => frame.spectra).length;
  expect([count(true), count(false)]).toEqual([20, 0]);
});

it.each(['off', 'on'])('puts a click in one column of input and output, with the limiter %s', (limiter) => {
  for (const at of [960, 1055]) {
    const click = constant(0, 0.05).fill(0.5, at, at + 1);
    const values = framesOf(click, { mix: 0, limiter }).flatMap((frame) => [...frame.columns]);
    const columnOf = (field) =>
      values.filter((_, i) => i % COLUMN.length === field).findIndex((x) => x > 0.4);
    expect(columnOf(COLUMN.wave)).toBeGreaterThan(0);
    expect(columnOf(COLUMN.output)).toBe(columnOf(COLUMN.wave));
  }
});

it.each([8000, 44100])(
  'keeps 10 s of detail at %i Hz, and sends each step once, when it is wanted',
  (rate) => {
    const analyser = new Analyser(rate);
    const settings = { parameters: { ...DEFAULT_PARAMETERS, oversampling: 1 }, isWatched: true };
    const block = { report: new Float64Array(Report.length), planes: createPlanes(TAP_PLANE.length, rate) };
    block.planes[TAP_PLANE.input][rate / 4] = -0.5;
    const next = (wantsDetail) => (
      analyser.add(block, settings),
      analyser.takeFrame({ ...settings, wantsDetail }).detail
    );
    for (let second = 0; second < 11; second++) expect(next(false)).toBeUndefined();
    const [kept, newest] = [next(true), next(true)];
    expect(kept.length / DETAIL.length / 10000).toBeCloseTo(10, 2);
    expect(newest).toHaveLength(10000 * DETAIL.length);
    expect(kept.slice(-newest.length)).toEqual(newest);
    const click = newest.subarray(newest.indexOf(0.5) - COLUMN.wave);
    expect([click[COLUMN.wave], click[DETAIL.waveLow], click[COLUMN.compared]]).toEqual([0.5, -0.5, NaN]);
  },
);

it.each([
  [{ mix: 100 }, () => Math.tanh(2) / 2],
  // The makeup raises the saturated signal's share of the blend.
  [{ mix: 50 }, (makeup) => (1 + (makeup * Math.tanh(2)) / 2) / (1 + makeup)],
  [{ mix: 0, outputGain: 0, limiter: 'on', ceiling: -12 }, () => 10 ** (-12 / 20) / 0.5],
  [{ mix: 100, bypass: 'on' }, () => 1],
])('shows what %j takes off, without the input gain, the output gain and auto gain', (changes, gainFor) => {
  const sound = {
    inputGain: db(2),
    outputGain: -7,
    drive: db(4),
    envDrive: 0,
    bias: 0,
    warmth: 0,
    ...changes,
  };
  const { columns, snapshot } = framesOf(sine(997, 0.25, 1), sound).at(-1);
  const gain = gainFor(10 ** (snapshot.makeupDb / 20));
  expect(snapshot.makeupDb).toBeGreaterThan(1);
  expect(Math.abs(db(columns[COLUMN.bare] / columns[COLUMN.wave] / gain))).toBeLessThan(0.2);
});

it('draws the curve of the style', () => {
  const { curves, snapshot } = framesOf(constant(0, 0.05), { style: 'fold', warmth: 0 }).at(-1);
  expect(curves.unbiased.at(-1)).toBeCloseTo(Math.sin(10 ** (snapshot.driveDb / 20)), 3);
});

it("reports the limiter's lowest gain since the last frame", () => {
  const analyser = new Analyser(48000);
  const settings = { parameters: DEFAULT_PARAMETERS };
  const lowestOf = (gains) => {
    for (const gain of gains) {
      const report = new Float64Array(Report.length).fill(gain, Report.limiter, Report.limiter + 1);
      analyser.add({ report, planes: createPlanes(TAP_PLANE.length, BLOCK) }, settings);
    }
    return analyser.takeFrame(settings).snapshot.limiterDb;
  };
  expect(lowestOf([1, 0.5, 0.9])).toBeCloseTo(db(0.5));
  expect(lowestOf([1])).toBe(0);
});

it('is still once silence has crossed the widest scope, and not after one sample of sound', () => {
  const settings = { parameters: DEFAULT_PARAMETERS };
  const analyser = new Analyser(8000);
  const block = { report: new Float64Array(Report.length), planes: createPlanes(TAP_PLANE.length, 8000) };
  new Engine({ sampleRate: 8000 }).report(block.report);
  const nextSecond = () => (analyser.add(block, settings), analyser.takeFrame(settings).isStill);
  expect(Array.from({ length: 32 }, nextSecond).indexOf(true)).toBe(30);
  block.planes[TAP_PLANE.input][0] = 1e-6;
  expect(nextSecond()).toBe(false);
});

it('measures the same levels for a hidden window, and prepares nothing to draw', () => {
  const [shown, hidden] = [true, false].map((isWatched) =>
    framesOf(sine(997, 0.5, 1), {}, false, isWatched).at(-1),
  );
  expect(hidden.output).toEqual({ ...shown.output, run: expect.any(String) });
  expect(hidden.output.integratedLufs).toBeGreaterThan(-10);
  expect([hidden.columns, hidden.curves]).toEqual([undefined, undefined]);
});

it('reads the loudness of a mono signal as that of one channel', () => {
  const settings = { parameters: DEFAULT_PARAMETERS };
  const planes = Array.from({ length: TAP_PLANE.length }, () => sine(997, 1, 4));
  const [mono, stereo] = [1, 2].map((channels) => {
    const analyser = new Analyser(48000, channels);
    analyser.add({ report: new Float64Array(Report.length), planes }, settings);
    return analyser.takeFrame(settings).output.shortTermLufs;
  });
  expect(mono).toBeCloseTo(-3.01, 1);
  expect(stereo).toBeCloseTo(0, 1);
});
