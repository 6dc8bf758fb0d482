// The four envelope jobs: each factory preset, on its own demo signal.
import { expect, it } from 'vitest';
import { DEMOS } from '../../dsp/demo/index.js';
import { between, db, RATE, render, rms } from '../../test/signals.js';
import { FACTORY_PRESETS } from './factory-presets.js';

function run(name, expected) {
  const { parameters, demo } = FACTORY_PRESETS.find((preset) => preset.name === name);
  expect(parameters).toMatchObject(expected);
  const { audio, key } = DEMOS[demo].render(RATE);
  const [output] = render(audio, { autoGain: 'on', ...parameters }, RATE, key);
  const ratioDb = (a, b, from, to) => db(rms(between(a, from, to)) / rms(between(b, from, to)));
  return {
    input: audio[0],
    key: key?.[0],
    output,
    ratioDb,
    gainDb: (from, to) => ratioDb(output, audio[0], from, to),
  };
}

it('a kick ducks a bass, which comes back before the next one', () => {
  const { gainDb } = run('Kick ducks bass', { attack: 5, release: 300 });
  for (const kickAt of [0.6, 1.2, 3, 3.6]) {
    expect(gainDb(kickAt + 0.02, kickAt + 0.08)).toBeLessThan(-9);
    expect(gainDb(kickAt - 0.06, kickAt) - gainDb(kickAt + 0.02, kickAt + 0.08)).toBeGreaterThan(6);
  }
});

it('the auto-wah opens on a pluck and closes as it dies', () => {
  const { input, output, ratioDb } = run('Auto-wah', {
    attack: 10,
    release: 80,
    wahLow: 200,
    wahHigh: 5000,
    wahQ: 4,
  });
  const treble = (samples) => samples.map((x, i) => x - 2 * (samples[i - 1] ?? 0) + (samples[i - 2] ?? 0));
  const trebleDb = (from, to) => ratioDb(treble(output), treble(input), from, to);
  expect(trebleDb(0.02, 0.06) - trebleDb(0.3, 0.38)).toBeGreaterThan(12);
});

it("a held synth takes on the drums' rhythm", () => {
  const { input, key, output } = run('Synth follows drums', { attack: 3, release: 50 });
  const levels = (samples) =>
    Array.from({ length: 192 }, (_, n) => rms(between(samples, n * 0.05, (n + 1) * 0.05)));
  const centred = (values) => values.map((value) => value - values.reduce((a, b) => a + b) / values.length);
  const correlation = (a, b) =>
    a.reduce((sum, x, i) => sum + x * b[i], 0) / Math.hypot(...a) / Math.hypot(...b);
  const rhythm = centred(levels(key));
  expect(Math.abs(correlation(centred(levels(input)), rhythm))).toBeLessThan(0.3);
  expect(correlation(centred(levels(output)), rhythm)).toBeGreaterThan(0.8);
});

it('the effect backs off in loud passages and comes up in quiet ones', () => {
  const { input, output, ratioDb } = run('Backs off when loud', {});
  const change = output.map((x, i) => x - input[i]);
  expect(ratioDb(change, input, 7, 9.5) - ratioDb(change, input, 1, 4.5)).toBeGreaterThan(10);
});
