// Wine is not Windows: it runs PortAudio's Windows code, on Wine's own audio stack.
import { rmSync } from 'node:fs';
import { between, sine } from '../../test/signals.js';
import { amplitudeAt } from '../../test/spectrum.js';
import { burstsAt, judgeBursts, onset } from '../../rigs/compare.js';
import { expect, test } from '../rig/fixtures.js';

test.use({ system: 'wine' });

/** Passes a sound through `smolder live`. Wine cannot forward Ctrl-C, so the run ends by itself. */
async function passThrough(rig, flags, planes = burstsAt(48000)) {
  const live = rig.smolder(['live', '--bypass', 'on', '--json', '--seconds', '3', ...flags]);
  await expect.poll(() => live.stderr, { intervals: [50], timeout: 60_000 }).toContain('Running');
  await rig.settle();
  const recording = await rig.pass(planes);
  const { stdout, stderr } = await live.done;
  return { output: recording.returned[0], ...judgeBursts(recording), figures: JSON.parse(stdout), stderr };
}

test('the defaults take WASAPI, are clean, and show their latency and no count of xruns', async ({ rig }) => {
  const { lag, correlation, figures } = await passThrough(rig, []);
  expect(figures).toMatchObject({
    hostApi: 'Windows WASAPI',
    driver: 'naudiodon',
    sampleRate: 48000,
    xruns: null,
  });
  expect(correlation).toBeGreaterThan(0.99);
  expect(lag / 48).toBeLessThan(80);
  expect(figures.estimatedLatencyFrames).toBeGreaterThan(lag / 2);
});

test('with no addon it plays through direct', async ({ rig }) => {
  rmSync(rig.app('node_modules/naudiodon/build/Release/naudiodon.node'));
  const { lag, correlation, figures, stderr } = await passThrough(rig, []);
  expect(stderr).toContain('The standard driver is not installed');
  expect(figures).toMatchObject({ hostApi: 'Windows WASAPI', driver: 'direct', xruns: null });
  expect(correlation).toBeGreaterThan(0.99);
  expect(figures.estimatedLatencyFrames).toBeGreaterThan(lag / 2);
});

test.describe('on PulseAudio, whose devices each have their own rate', () => {
  test.use({ system: 'wine-on-pulseaudio' });

  test('a 16 kHz input plays to 48 kHz speakers', async ({ rig }) => {
    await rig.addMicrophone('mic', 'Headset', { rate: 16000 });
    const tone = Array(2).fill(sine(1000, 0.25, 1));
    const { output, figures, stderr } = await passThrough(
      rig,
      ['--input-device', 'Headset', '--seconds', '6'],
      tone,
    );
    expect(stderr).toContain('"Headset" runs at 16000 Hz');
    expect(figures).toMatchObject({ hostApi: 'Windows WASAPI', sampleRate: 48000 });
    const sound = output.subarray(onset(output, 0.1));
    const levels = [1, 3, 5, 7, 8].map((n) => amplitudeAt(between(sound, n / 10, (n + 1) / 10), 1000));
    expect(levels.sort()[2]).toBeCloseTo(0.25, 2);
  });
});

test('MME still opens when it is chosen, and direct is refused where it cannot work', async ({ rig }) => {
  const { lag, correlation, figures } = await passThrough(rig, ['--host-api', 'MME']);
  expect(figures).toMatchObject({ hostApi: 'MME', sampleRate: 48000 });
  expect(correlation).toBeGreaterThan(0.99);
  expect(figures.estimatedLatencyFrames).toBeGreaterThan(lag / 2);
  for (const hostApi of ['MME', 'Windows DirectSound'])
    expect(await rig.smolder(['live', '--host-api', hostApi, '--driver', 'direct']).done).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`does not work on ${hostApi}`),
    });
});
