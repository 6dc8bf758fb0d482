// Wine is not Windows: it runs PortAudio's Windows code, on Wine's own audio stack.
import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { between, constant, join, sine } from '../../test/signals.js';
import { clicksIn, judgeTone } from '../../test/tone.js';
import { burstsAt, judgeBursts, onset } from '../../rigs/compare.js';
import { expect, test } from '../rig/fixtures.js';

test.use({ system: 'wine' });

// Wine cannot give its audio threads real-time priority. Where it is allowed, all that these tests start runs ahead of other work.
test.beforeAll(() => void spawnSync('renice', ['-n', '-15', '-p', `${process.pid}`]));

const BYPASS = ['live', '--bypass', 'on', '--json'];

/** Passes a sound through `smolder live`. Wine cannot forward Ctrl-C, so the figures come from a short run before it. */
async function passThrough(rig, flags, planes = burstsAt(48000)) {
  await rig.useLongBuffers();
  const args = [...BYPASS, '--block', '4096', ...flags];
  const { stdout, stderr } = await rig.smolder([...args, '--seconds', '0.1']).done;
  const live = rig.smolder(args);
  await expect.poll(() => live.stderr, { intervals: [50], timeout: 60_000 }).toContain('Running');
  await rig.settle();
  // The direct driver is silent for its first 12 blocks, while its two sides settle.
  const recording = await rig.pass(planes.map((plane) => join(constant(0, 2.5), plane, constant(0, 1))));
  return { output: recording.returned[0], ...judgeBursts(recording), figures: JSON.parse(stdout), stderr };
}

test('the defaults take WASAPI, with a short latency and no count of xruns', async ({ rig }) => {
  const figures = JSON.parse((await rig.smolder([...BYPASS, '--seconds', '0.5']).done).stdout);
  expect(figures).toMatchObject({
    hostApi: 'Windows WASAPI',
    driver: 'naudiodon',
    sampleRate: 48000,
    xruns: null,
  });
  expect(figures.estimatedLatencyFrames / 48).toBeLessThan(80);
});

test('WASAPI passes every sample, and shows its latency', async ({ rig }) => {
  const { lag, error, figures } = await passThrough(rig, []);
  expect(error).toBe(0);
  expect(figures.estimatedLatencyFrames).toBeGreaterThan(lag / 2);
});

test('with no addon it plays through direct', async ({ rig }) => {
  rmSync(rig.app('node_modules/naudiodon/build/Release/naudiodon.node'));
  const { lag, error, figures, stderr } = await passThrough(rig, []);
  expect(stderr).toContain('The standard driver is not installed');
  expect(figures).toMatchObject({ hostApi: 'Windows WASAPI', driver: 'direct', xruns: null });
  expect(error).toBe(0);
  expect(figures.estimatedLatencyFrames).toBeGreaterThan(lag / 2);
});

test.describe('on PulseAudio, whose devices each have their own rate', () => {
  test.use({ system: 'wine-on-pulseaudio' });

  test('a 16 kHz input plays to 48 kHz speakers', async ({ rig }) => {
    await rig.addMicrophone('mic', 'Headset', { rate: 16000 });
    const tone = Array(2).fill(sine(1000, 0.25, 1));
    const { output, figures } = await passThrough(rig, ['--input-device', 'Headset'], tone);
    expect(figures).toMatchObject({
      hostApi: 'Windows WASAPI',
      driver: 'naudiodon',
      sampleRate: 48000,
      inputSampleRate: 16000,
    });
    const sound = output.subarray(onset(output, 0.1));
    // The two devices count as two clocks, so the pitch may be corrected by a fraction of a hertz.
    const fit = judgeTone(between(sound, 0.05, 0.95), 1000, 48000);
    expect(clicksIn(between(sound, 0.05, 0.95), 1000, 48000)).toEqual([]);
    expect(fit.amplitude).toBeCloseTo(0.25, 3);
    expect(Math.abs(fit.hz - 1000)).toBeLessThan(1);
  });
});

test('MME still opens when it is chosen, and direct is refused where it cannot work', async ({ rig }) => {
  const { lag, error, figures } = await passThrough(rig, ['--host-api', 'MME']);
  expect(figures).toMatchObject({ hostApi: 'MME', sampleRate: 48000 });
  // MME carries 16 bits, with dither, in each direction.
  expect(error).toBeLessThan(4 * 2 ** -15);
  expect(figures.estimatedLatencyFrames).toBeGreaterThan(lag / 2);
  for (const hostApi of ['MME', 'Windows DirectSound'])
    expect(await rig.smolder(['live', '--host-api', hostApi, '--driver', 'direct']).done).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`does not work on ${hostApi}`),
    });
});

test('blocking calls get a 1 ms timer', async ({ rig }) => {
  // Wine's timer is always fine, so the real call is watched on its way to winmm.
  copyFileSync('e2e/rig/watch-timer.cjs', rig.path('watch.cjs'));
  rig.env.NODE_OPTIONS = `--require Z:${rig.path('watch.cjs')}`;
  const { code, stderr } = await rig.smolder(['live', '--driver', 'direct', '--seconds', '1']).done;
  expect(code, stderr).toBe(0);
  expect(readFileSync(rig.path('watch.cjs.log'), 'utf8')).toContain('timeBeginPeriod(1) gave 0');
});
