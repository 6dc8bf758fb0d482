// Factory presets do what they are called, on real recordings that peak at −6 dBFS.
import { describe, expect, it } from 'vitest';
import { DEFAULT_PARAMETERS, Engine } from '../../dsp/index.js';
import { ebur128 } from '../../test/ffmpeg.js';
import { calibrated, hit, kit, loop, peakOf, repeated } from '../../test/kit.js';
import {
  between,
  constant,
  db,
  generate,
  join,
  mixed,
  RATE,
  render,
  rms,
  sine,
  through,
} from '../../test/signals.js';
import { amplitudeAt, FFT_SIZE, powerSpectrum } from '../../test/spectrum.js';
import { FACTORY_PRESETS } from './factory-presets.js';

const KIT = kit(4);
const AMEN = loop('loop_amen', 3.5);
const DRUMS = Object.entries({
  'a kit': KIT,
  'the Amen break': AMEN,
  'a breakbeat': loop('loop_breakbeat', 3.8),
});
const KICKS = [
  ...'808 ada boom fat gas haus klub mehackit pure sone tek zome zum'.split(' ').map((name) => `bd_${name}`),
  'drum_bass_hard',
  'drum_bass_soft',
  'drum_heavy_kick',
].map((name) => [name, hit(name)]);

const preset = (name) => ({
  ...DEFAULT_PARAMETERS,
  ...FACTORY_PRESETS.find((each) => each.name === name).parameters,
});

/** Renders after auto gain has learnt the same sound, with the latency removed. */
function held(planes, parameters) {
  const engine = new Engine({ sampleRate: RATE, channels: planes.length, parameters });
  through(engine, planes);
  expect(engine.snapshot().learning).toBe('held');
  const padded = planes.map((plane) => join(plane, new Float32Array(engine.latencyFrames)));
  return through(engine, padded).map((plane) => plane.subarray(engine.latencyFrames));
}

const rmsOf = (planes) => rms(join(...planes));
const minus = (a, b) => a.map((plane, c) => plane.map((x, i) => x - b[c][i]));
const differenceDb = (a, b) => db(rmsOf(minus(a, b)) / rmsOf(a));
const crestDb = (planes) => db(peakOf(planes) / rmsOf(planes));

/** The level of the first channel between each two of these frequencies. */
function bandsDb([samples], edgesHz) {
  const hann = (x, i) => x * (1 - Math.cos((2 * Math.PI * i) / FFT_SIZE));
  const spectra = [];
  for (let at = 0; at + FFT_SIZE <= samples.length; at += FFT_SIZE / 2)
    spectra.push(powerSpectrum(samples.subarray(at, at + FFT_SIZE).map(hann)));
  const bins = edgesHz.map((hz) => Math.round((hz * FFT_SIZE) / RATE));
  return bins.slice(1).map((end, n) => {
    const powers = join(...spectra.map((spectrum) => spectrum.subarray(bins[n], end)));
    return 10 * Math.log10(powers.reduce((sum, power) => sum + power));
  });
}
const trebleDb = (planes) => bandsDb(planes, [8000, 20000])[0];

describe('Smolder', () => {
  const smolder = preset('Smolder');

  it('has slow times, a moderate Sensitivity and no envelope amount', () => {
    expect(smolder).toMatchObject({ attack: 100, release: 300, envDrive: 0, envMix: 0, envGain: 0, wah: 0 });
    expect(smolder.sensitivity).toBeLessThanOrEqual(12);
  });

  it.each(DRUMS)('changes %s by over −30 dB with its bias, and with its times', (_, planes) => {
    const at = (change) => held(planes, { ...smolder, ...change });
    expect(differenceDb(at({}), at({ bias: 0 }))).toBeGreaterThan(-30);
    expect(differenceDb(at({ attack: 1, release: 50 }), at({ attack: 500, release: 3000 }))).toBeGreaterThan(
      -30,
    );
  });

  const learner = new Engine({ sampleRate: RATE, channels: 1, parameters: smolder });
  through(learner, [AMEN[0]]);

  /** The most that a kick moves a quiet pad, from 0.3 s after its start. */
  function duckDb(kick, parameters) {
    // A kick that still sounds saturates the pad with it, which is not pumping. So a long one is faded out.
    const short = between(kick, 0, 0.3).map((x, i) => x * Math.min(1, (0.3 - i / RATE) / 0.05));
    const pad = [sine(440, 0.03, 0.8)];
    const [alone, kicked] = [pad, mixed(pad, [short])].map((planes) => {
      const engine = new Engine({ sampleRate: RATE, channels: 1, parameters });
      engine.restoreLevel(learner.saveLevel());
      return through(engine, planes)[0].subarray(engine.latencyFrames);
    });
    const levelAt = (samples, at) => amplitudeAt(between(samples, at, at + 0.025), 440);
    return Math.max(
      ...[0.3, 0.35, 0.4, 0.5, 0.7].map((at) => Math.abs(db(levelAt(kicked, at) / levelAt(alone, at)))),
    );
  }

  it.each(KICKS)('lets %s move a quiet pad by at most 0.3 dB', (_, kick) =>
    expect(duckDb(kick, smolder)).toBeLessThan(0.3),
  );

  it('ducks the pad by over 1 dB with more Sensitivity, as the manual says', () =>
    expect(duckDb(hit('bd_tek'), { ...smolder, sensitivity: 24 })).toBeGreaterThan(1));
});

it.each(KICKS)('Kick ducks bass swings by 6 dB with %s at 120 BPM, and does not distort', (_, kick) => {
  // The output for a constant input is the gain itself.
  const [gain] = render([constant(0.25, 2)], preset('Kick ducks bass'), RATE, [repeated(kick, 2, 0.5)]);
  const around = (at) => between(gain, at - 0.0125, at + 0.0125);
  const levels = generate(0.5, (t) => db(rms(around(1.25 + t))), 200);
  expect(Math.max(...levels) - Math.min(...levels)).toBeGreaterThan(6);
  // Ripple in the gain puts sidebands on a bass, at the ripple's level.
  const ripple = generate(0.42, (t) => around(1.55 + t)[600] / rms(around(1.55 + t)) - 1, 1000);
  expect(db(rms(ripple))).toBeLessThan(-30);
});

describe.each(DRUMS)('on %s', (_, planes) => {
  it('Snap raises the crest factor by over 1 dB', () =>
    expect(crestDb(held(planes, preset('Snap'))) - crestDb(planes)).toBeGreaterThan(1));

  it('Soft sticks lowers the crest factor, the peak and the cymbals', () => {
    const output = held(planes, preset('Soft sticks'));
    expect(crestDb(output) - crestDb(planes)).toBeLessThan(-1);
    expect(peakOf(output)).toBeLessThan(peakOf(planes));
    expect(trebleDb(output) - db(rmsOf(output))).toBeLessThan(trebleDb(planes) - db(rmsOf(planes)));
  });

  // Two signals in phase sum to the sum of their amplitudes.
  it.each(['Hard parallel crush', 'Clean-low send'])(
    '%s loses under 1 dB in each third of an octave beside the dry track',
    (name) => {
      const output = held(planes, preset(name));
      const thirds = Array.from({ length: 27 }, (_, n) => 40 * 2 ** (n / 3));
      const [dry, wet, sum] = [planes, output, mixed(planes, output)].map((each) => bandsDb(each, thirds));
      const losses = sum.map((level, n) => db(10 ** (dry[n] / 20) + 10 ** (wet[n] / 20)) - level);
      expect(Math.max(...losses)).toBeLessThan(1);
    },
  );

  it('Dark parallel crush has 3 dB less treble than Parallel crush', () => {
    const [dark, bright] = ['Dark parallel crush', 'Parallel crush'].map((name) =>
      held(planes, preset(name)),
    );
    expect(trebleDb(dark) - trebleDb(bright)).toBeLessThan(-3);
  });
});

it('Clean-low send saturates a snare, and leaves a deep kick nearly clean', () => {
  const changeDb = (name) =>
    differenceDb([hit(name)], render([hit(name)], { ...preset('Clean-low send'), autoGain: 'off' }));
  expect(changeDb('drum_snare_hard')).toBeGreaterThan(-20);
  expect(changeDb('bd_808')).toBeLessThan(-30);
});

it('Middle only saturates the middle, and changes nothing but the level of the side', () => {
  const middle = ([left, right]) => [left.map((x, i) => x + right[i])];
  const side = ([left, right]) => minus([left], [right]);
  const output = held(KIT, preset('Middle only'));
  expect(crestDb(middle(output)) - crestDb(middle(KIT))).toBeLessThan(-1);
  expect(differenceDb(calibrated(side(KIT)), calibrated(side(output)))).toBeLessThan(-80);
  expect(Math.abs(db(rmsOf(side(output)) / rmsOf(side(KIT))))).toBeLessThan(0.5);
});

it.each(['drum_snare_hard', 'drum_snare_soft', 'sn_zome'])(
  'Snare peak clip takes 4 dB or more off %s, at the same loudness',
  (name) => {
    // One hit in each block of 400 ms keeps the loudness gate out of the comparison.
    const snare = calibrated([repeated(hit(name), 6, 0.4)]);
    const output = held(snare, preset('Snare peak clip'));
    expect(db(peakOf(output) / peakOf(snare))).toBeLessThan(-4);
    expect(Math.abs(ebur128(output).integrated - ebur128(snare).integrated)).toBeLessThan(0.7);
  },
);
