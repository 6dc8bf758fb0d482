// A render's loudness is compared with its source's over the same blocks, as FFmpeg measures them.
import { describe, expect, it } from 'vitest';
import { piped, smolder } from '../../test/cli.js';
import { drums } from '../../test/drums.js';
import { changeLu, decode, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { between, constant, db, join, mixed, noise, rms, sine } from '../../test/signals.js';

const path = scratchFolder();
const HOT = '--drive 20 --mix 100';
const write = (name, planes) => encode(path(name), planes, 48000, '-c:a pcm_f32le');
const scaled = (planes, gainDb) => planes.map((plane) => plane.map((x) => x * 10 ** (gainDb / 20)));

function render(planes, flags) {
  const run = smolder(['render', write('in.wav', planes), path('out.wav'), '--force', ...flags.split(' ')]);
  expect(run.code).toBe(0);
  return { ...run, planes: decode(path('out.wav')).planes };
}

const kit = drums('loop_breakbeat', 4);

describe('the loudness gate does not fool auto gain', () => {
  const quiet = scaled(drums('loop_breakbeat', 8), -40);
  const withClick = (height) => quiet.map((plane) => plane.slice().fill(height, 200000, 200010));
  const withoutClick = (planes) => planes.map((plane) => plane.slice().fill(0, 199000, 205000));

  it.each([
    [0.9, HOT],
    [100, HOT],
    [0.9, `${HOT} --link off`],
    [0.9, `${HOT} --split on --crossover linear`],
  ])('with a click of %d in a quiet beat, and %s', (height, flags) => {
    const { planes } = render(withClick(height), flags);
    expect(Math.abs(changeLu(withoutClick(quiet), withoutClick(planes)))).toBeLessThan(0.7);
  });

  const tom = drums('drum_tom_mid_hard', 0.5).map((plane) => join(constant(0, 3), plane));
  const stem = mixed(scaled(drums('loop_amen', 12), -26), tom);

  it.each([HOT, '--drive 24 --mix 100 --style hard --limiter on'])('on a tom with bleed, and %s', (flags) => {
    const { planes, stdout } = render(stem, flags);
    expect(Math.abs(changeLu(stem, planes))).toBeLessThan(0.7);
    expect(stdout).toMatch(/LUFS \(-?0\.\d LU over the same passages\)/);
  });

  it('and the closing line tells of a louder result whose integrated loudness is no higher', () => {
    const flags = `${HOT} --auto-gain off`;
    const lufsOf = ({ stdout }) => /loudness (\S+) -> (\S+) LUFS/.exec(stdout).slice(1).map(Number);
    const [before, after] = lufsOf(render(stem, flags));
    const run = render(stem, `${flags} --output-gain ${before - after}`);
    expect(lufsOf(run)[1]).toBeCloseTo(before, 0);
    const louderLu = changeLu(stem, run.planes);
    expect(louderLu).toBeGreaterThan(3);
    expect(Number(/\((\S+) LU over/.exec(run.stdout)[1])).toBeCloseTo(louderLu, 0);
  });

  it('and clicks that are all the sound there is are matched', () => {
    const clicks = [constant(0, 4).map((_, i) => (i % 12000 < 10 ? 0.8 : 0))];
    expect(Math.abs(changeLu(clicks, render(clicks, HOT).planes))).toBeLessThan(0.7);
  });
});

describe('a render is within 0.7 LU', () => {
  const wide = [kit[0], drums('loop_compus', 4)[1]];

  it.each([
    '--tone -6 --high-cut 2k',
    '--tone 6 --low-cut 300',
    '--stereo ms --side-drive 12 --link off',
    '--stereo ms --side-mix 0 --style tube',
    '--split on --crossover gentle --low-mix 0 --high-gain 6',
    '--split on --crossover linear --mid-drive 12 --stereo ms --tone 3 --low-cut 80 --high-cut 6k --calibration 12',
  ])('with %s', (flags) => {
    const { planes, stderr } = render(wide, `${HOT} ${flags}`);
    expect(stderr).toBe('');
    expect(Math.abs(changeLu(wide, planes))).toBeLessThan(0.7);
  });

  it('when only its calibration lifts it over the gate at −70 LUFS', () => {
    const { planes } = render(scaled(kit, -60), '--drive 24 --mix 100 --style fold --calibration 30');
    expect(Math.abs(changeLu(kit, scaled(planes, 60)))).toBeLessThan(0.7);
  });
});

describe('only 12 dB of what a cut removes is made up', () => {
  const bass = sine(250, 0.02, 4);
  const flags = '--drive 0 --mix 100 --bias 0 --warmth 0 --low-cut 1000';
  // A second-order Butterworth, two octaves under its cutoff.
  const shortfallDb = 10 * Math.log10(1 + 4 ** 4) - 12;
  const lossDb = (source, result) => db(rms(between(source, 1, 3)) / rms(between(result, 1, 3)));
  const toldDb = (stderr) => Number(/warning: .* stays (\S+) dB softer/.exec(stderr)?.[1]);

  it('in a file and in a pipe, and a warning says so', () => {
    const { planes, stderr } = render([bass], flags);
    expect(lossDb(bass, planes[0])).toBeCloseTo(shortfallDb, 0);
    expect(toldDb(stderr)).toBeCloseTo(shortfallDb, 0);
    const told = toldDb(piped(path('in.wav'), flags.split(' '), path('out.wav')));
    expect(lossDb(bass, decode(path('out.wav')).planes[0])).toBeCloseTo(shortfallDb, 0);
    expect(Math.abs(told - shortfallDb)).toBeLessThan(1.5);
  });

  it('in each unlinked channel on its own', () => {
    const hiss = noise(0.1, 4);
    const { planes } = render([hiss, bass], `${flags} --link off`);
    expect(Math.abs(changeLu([hiss], [planes[0]]))).toBeLessThan(0.7);
    expect(lossDb(bass, planes[1])).toBeCloseTo(shortfallDb, 0);
  });
});
