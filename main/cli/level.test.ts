// What a render adds to the engine: reading ahead, whole-file gain, loops, and an end at rest.
import { describe, expect, it } from 'vitest';
import { demoBeat } from '../../dsp/demo/beat.js';
import { kick } from '../../dsp/demo/voices.js';
import { smolder } from '../../test/cli.js';
import { drums } from '../../test/drums.js';
import { changeLu, decode, ebur128, encode } from '../../test/ffmpeg.js';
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
  noise,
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
const errorLu = (output, input) => Math.abs(changeLu(input, output));

/** How far, in decibels, the gain that auto gain adds to `LOUD` strays from one constant. */
function gainSpreadDb(planes, flags) {
  const [[matched], [plain]] = [flags, [...LOUD, '--auto-gain', 'off']].map((each) => rendered(planes, each));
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

describe('the final sum is within 0.7 LU', () => {
  const hats = generate(5, (t) => 0.1 * Math.exp(-60 * (t % 0.25)) * Math.sin(2 * Math.PI * 9000 * t));
  const kicks = generate(5, (t) => 0.7 * Math.exp(-12 * (t % 0.5)) * Math.sin(2 * Math.PI * 52 * (t % 0.5)));

  it.each([
    ['hats, then kicks', () => [join(hats, kicks)], '--split on --high-gain -6 --mix 100'],
    ['kicks, then hats', () => [join(kicks, hats)], '--split on --low-gain 9 --mix 100'],
    ['one real kick', () => drums('drum_heavy_kick', 0.27), '--split on --high-gain 6 --mix 100'],
    ['a real kit', () => drums('loop_compus', 13), '--split on --mid-gain -12 --style tube --drive 20'],
    ['a real kit, folded', () => drums('loop_amen', 7), '--style fold --drive 24 --mix 40'],
    ...[41, 55, 220].map((hz) => [
      `a bass of ${hz} Hz`,
      () => [sine(hz, 0.5, 4)],
      '--style fold --drive 18 --mix 50',
    ]),
  ])('on %s', (_, make, flags) => {
    const planes = make().map((plane) => join(plane, constant(0, 0.4)));
    expect(errorLu(rendered(planes, flags.split(' ')), planes)).toBeLessThan(0.7);
  });

  it('and the kicks after a run of hats are all alike', () => {
    const [output] = rendered([join(hats, kicks)], '--split on --high-gain -6 --mix 100'.split(' '));
    const levels = [5, 5.5, 6, 9].map((at) => db(rms(between(output, at, at + 0.2))));
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.2);
  });
});

describe('peaks', () => {
  it.each([41, 55, 73, 98].flatMap((hz) => [0.25, 0.5, 0.75].map((cycles) => [hz, cycles])))(
    'stay under the limiter’s ceiling when a bass of %d Hz is cut %d cycles late',
    (hz, cycles) => {
      const bass = sine(hz, 0.9, 1 + cycles / hz);
      const [output] = rendered([bass], ['--preset', 'Tube bass', '--limiter', 'on', '--ceiling', '-6']);
      expect(db(peak(output))).toBeLessThan(-6 + 0.2);
    },
  );

  const run = (planes, flags) => {
    const input = encode(path('in.wav'), planes, 48000, '-c:a pcm_s24le');
    return smolder(['render', input, path('out.wav'), '--force', '--output-gain', '12', ...flags]);
  };

  it.each([
    ['real drums', () => drums('loop_breakbeat', 5)],
    ['a short burst of noise', () => [noise(0.5, 0.2)]],
  ])('of %s are lowered by --guard to −0.1 dBTP, by one gain', (_, make) => {
    expect(run(make(), []).stderr).toMatch(/clipped by .* --guard/);
    run(make(), ['--format', 'f32']);
    const [free] = decode(path('out.wav')).planes;
    const { stdout, stderr } = run(make(), ['--guard']);
    expect(stderr).toBe('');
    const { planes } = decode(path('out.wav'));
    const gain = rms(planes[0]) / rms(free);
    expect(ebur128(planes).truePeakDb).toBeLessThanOrEqual(-0.1);
    expect(ebur128(planes).truePeakDb).toBeGreaterThan(-1);
    expect(
      largestDifference(
        planes[0],
        free.map((x) => gain * x),
      ),
    ).toBeLessThan(1e-5);
    expect(Number(/lowered .*?([\d.]+) dB/.exec(stdout)[1])).toBeCloseTo(-db(gain), 1);
  });

  it('that fit are left alone by --guard', () =>
    expect(rendered(steadyBeat(2, 0.1), ['--guard'])[0]).toEqual(rendered(steadyBeat(2, 0.1), [])[0]));
});

describe('a loop', () => {
  const cycle = (seconds, rate) => generate(seconds, (t) => 0.6 * Math.sin(2 * Math.PI * 100 * t + 1), rate);

  it.each([
    [0.01, 48000, []],
    [0.25, 44100, ['--release', '3s', '--wah', '50']],
    [3.5, 48000, ['--env-gain', '-50']],
    [0.01, 48000, ['--split', 'on', '--crossover', 'linear']],
    [0.25, 96000, ['--split', 'on', '--crossover', 'linear', '--limiter', 'on']],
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
