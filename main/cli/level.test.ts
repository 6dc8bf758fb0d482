// What a render adds to the engine: reading ahead, whole-file gain, loops, and an end at rest.
import { describe, expect, it } from 'vitest';
import { demoBeat } from '../../dsp/demo/beat.js';
import { kick } from '../../dsp/demo/voices.js';
import { smolder } from '../../test/cli.js';
import { decode, ebur128, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import {
  between,
  constant,
  cut,
  db,
  generate,
  join,
  joinPlanes,
  largestDifference,
  largestStep,
  peak,
  rms,
  sine,
  steadyBeat,
} from '../../test/signals.js';

const path = scratchFolder();
const LOUD = ['--drive', '24', '--mix', '100'];
const HOT = ['--drive', '18', '--mix', '100', '--bias', '80'];

function rendered(planes, flags, codec = 'pcm_f32le', rate = 48000) {
  const input = encode(path('in.wav'), planes, rate, `-c:a ${codec}`);
  const run = smolder(['render', input, path('out.wav'), '--force', ...flags]);
  expect(run).toMatchObject({ code: 0, stderr: '' });
  return Object.assign(decode(path('out.wav')).planes, { summary: run.stdout });
}
const silence = (seconds) => [constant(0, seconds), constant(0, seconds)];
const errorLu = (output, input) => Math.abs(ebur128(output).integrated - ebur128(input).integrated);

/** How far, in decibels, the gain that auto gain adds strays from one constant. */
function gainSpreadDb(planes, flags) {
  const [[matched], [plain]] = [flags, [...flags, '--auto-gain', 'off']].map((each) =>
    rendered(planes, each),
  );
  const gains = matched
    .subarray(0, -1000)
    .map((x, i) => (Math.abs(plain[i]) > 1e-3 ? x / plain[i] : 0))
    .filter(Boolean);
  return db(peak(gains) * peak(gains.map((gain) => 1 / gain)));
}

describe('the level', () => {
  it.each([
    ['at the start', []],
    ['after a silent lead-in', [silence(5)]],
    ['after a long rest', [steadyBeat(2, 0.1), silence(4)]],
  ])('gives the first hit %s the gain of the later ones', (_, before) => {
    const output = rendered(joinPlanes(...before, steadyBeat(4)), LOUD)[0].subarray(-4 * 115200);
    expect(Math.abs(db(rms(between(output, 0, 0.15)) / rms(between(output, 7.2, 7.35))))).toBeLessThan(0.5);
  });

  it.each(['follow', 'fixed'])('gives a 0.6 s kick one gain, in %s mode', (mode) => {
    const hit = [between(join(kick(48000), constant(0, 0.6)), 0, 0.6).map((x) => 0.7 * x)];
    const flags = [...LOUD, '--auto-gain-mode', mode];
    expect(errorLu(rendered(hit, flags), hit)).toBeLessThan(0.2);
    expect(gainSpreadDb(hit, flags)).toBeLessThan(0.01);
  });

  it('gives a song with a verse, a rest and a drop one fixed gain, at its own loudness', () => {
    const song = joinPlanes(steadyBeat(2, 0.1), silence(4), demoBeat(48000));
    const flags = [...LOUD, '--auto-gain-mode', 'fixed'];
    expect(errorLu(rendered(song, flags), song)).toBeLessThan(0.2);
    expect(gainSpreadDb(song, flags)).toBeLessThan(0.01);
  });

  it('measures each unlinked channel on its own', () => {
    const planes = [steadyBeat(2)[0], steadyBeat(2, 0.1)[1]];
    const output = rendered(planes, [...LOUD, '--link', 'off', '--auto-gain-mode', 'fixed']);
    for (const c of [0, 1]) expect(errorLu([output[c]], [planes[c]])).toBeLessThan(0.2);
  });

  it('is given for a file under 400 ms', () =>
    // BS.1770: a full-scale 997 Hz sine in one channel is −3.01 LUFS.
    expect(rendered([sine(997, 0.5, 0.15)], LOUD).summary).toContain('loudness -9.0 -> -9.0 LUFS'));
});

describe('a loop', () => {
  const cycle = (seconds, rate) => generate(seconds, (t) => 0.6 * Math.sin(2 * Math.PI * 100 * t + 1), rate);

  it.each([
    [0.01, 48000, []],
    [0.25, 44100, ['--release', '3s', '--wah', '50']],
    [3.5, 48000, ['--env-gain', '-50']],
  ])('of %d s at %d Hz has no seam, with %j', (seconds, rate, flags) => {
    const [output] = rendered([cycle(seconds, rate)], [...HOT, ...flags, '--loop', 'on'], 'pcm_f32le', rate);
    expect(output.length).toBe(Math.round(seconds * rate));
    // Every cycle of a steady tone is the same, across the seam too.
    const twice = join(output, output);
    expect(largestDifference(twice.subarray(rate / 100), twice.subarray(0, -rate / 100))).toBeLessThan(2e-3);
  });

  it('is the middle of its own repeats, with its key', () => {
    const [bar, key] = [steadyBeat(1), cut(steadyBeat(2), 0.3, 2.7)];
    const flags = [...HOT, '--auto-gain', 'off', '--env-gain', '-60', '--sidechain', path('key.wav')];
    encode(path('key.wav'), joinPlanes(...Array(5).fill(key)));
    const expected = cut(rendered(joinPlanes(...Array(5).fill(bar)), flags), 7.2, 9.6);
    expect(largestDifference(rendered(bar, [...flags, '--loop', 'on'])[0], expected[0])).toBeLessThan(1e-5);
  });
});

describe('a one-shot', () => {
  const shot = generate(0.15, (t) => 0.8 * (1 - t / 0.15) ** 2 * Math.sin(2 * Math.PI * 60 * t)).fill(0, -1);

  it.each([[HOT], [[...HOT, '--warmth', '100', '--wah', '100', '--wah-q', '12']]])(
    'ends at rest with %j',
    (flags) => {
      const [output] = rendered([shot], flags);
      expect(Math.abs(output.at(-1))).toBeLessThan(1e-4);
      expect(largestStep(output.subarray(-480))).toBeLessThan(2e-3);
    },
  );

  it('that ends in mid-sound is not faded', () => {
    const [output] = rendered([sine(100, 0.5, 1.0025)], HOT);
    expect(output.at(-1)).toBeGreaterThan(0.2);
  });

  it.each(['pcm_s16le', 'pcm_s24le', 'pcm_f32le'])('leaves digital silence silent, as %s', (codec) => {
    const output = rendered([join(constant(0, 0.1), shot, constant(0, 1)), constant(0, 1.25)], HOT, codec);
    expect([between(output[0], 0, 0.098), between(output[0], 0.75), output[1]].map(peak)).toEqual([0, 0, 0]);
  });
});
