import { setTimeout as sleep } from 'node:timers/promises';
import { decode, encode } from '../test/ffmpeg.js';
import { between, constant, db, join, noise, peak, sine } from '../test/signals.js';
import { amplitudeAt } from '../test/spectrum.js';
import { mismatch, onset } from '../rigs/compare.js';
import { DRIVERS, expect, PERIOD, test } from './rig/fixtures.js';

// The silence is long enough for the DC blocker to come to rest, which a render would otherwise help along.
const music = (seconds) =>
  [1, 2].map((seed) => join(constant(0, 0.1), noise(0.4, seconds, seed), constant(0, 0.5)));

async function renderOffline(loop, cli, planes, flags) {
  const run = await cli(['render', encode(loop.path('in.wav'), planes), loop.path('out.wav'), ...flags]).done;
  expect(run.code, run.stderr).toBe(0);
  return decode(loop.path('out.wav')).planes;
}

test('it opens on the beat, muted, and one button makes it heard', async ({ loop, launch }) => {
  const app = await launch();
  await expect.poll(() => app.number('output-peak')).toBeGreaterThan(-20);
  expect((await app.stream()).input).toBeNull();
  expect(peak((await loop.record(1)).returned[0])).toBe(0);
  await app.button('Unmute').click();
  expect(peak((await loop.record(2)).returned[0])).toBeGreaterThan(0.02);
});

test('the input is metered while the output stays muted', async ({ loop, launch }) => {
  const app = await launch();
  await app.button('Unmute').click();
  await app.pick('Input');
  await expect(app.button('Unmute')).toBeVisible();
  void loop.play([sine(440, 0.25, 8), constant(0, 8)]);
  await expect(app.field('input-peak')).toHaveText('−12.0');
  expect(peak((await loop.record(1)).returned[0])).toBe(0);
});

for (const [driver, label] of Object.entries(DRIVERS))
  test(`${driver}: live audio matches the offline render, while the renderer and main each block for a second`, async ({
    loop,
    launch,
    cli,
  }) => {
    const input = music(4);
    const expected = await renderOffline(loop, cli, input, [
      '--drive',
      '18',
      '--mix',
      '80',
      '--auto-gain',
      'off',
    ]);
    const app = await launch();
    await app.type('Drive', '18 dB');
    await app.type('Mix', '80');
    await app.button('Auto gain').click();
    await app.goLive({ Driver: label });

    const passing = loop.pass(input);
    await sleep(1200);
    const block = () => {
      for (const end = Date.now() + 1000; Date.now() < end;);
    };
    await app.page.evaluate(block);
    await app.electron.evaluate(block);
    const { returned } = await passing;
    for (const c of [0, 1]) expect(mismatch(returned[c], expected[c])).toBeLessThan(1e-5);
    expect(mismatch(returned[0], input[0])).toBeGreaterThan(0.1);
  });

test('Release changes the snapshot, and the decay that is measured in the sound', async ({
  loop,
  launch,
}) => {
  const app = await launch();
  await app.choose('Mode', 'Amplitude');
  for (const [name, text] of [
    ['Attack', '1'],
    ['Sensitivity', '0'],
    ['Drive', '0'],
    ['Bias', '100'],
    ['Mix', '100'],
  ])
    await app.type(name, text);
  await app.button('Auto gain').click();
  await app.goLive();

  for (const releaseMs of [200, 400]) {
    await app.type('Release', `${releaseMs / 1000}s`);
    await expect(app.field('release')).toHaveText(`${releaseMs} ms`);
    // After the burst, a quiet tone's second harmonic is in proportion to the envelope.
    const probe = join(constant(0, 0.1), sine(1000, 0.9, 0.3), sine(1000, 0.005, 0.8));
    const [output] = (await loop.pass([probe, probe])).returned;
    const burstEnd = output.findIndex((x) => x > 0.1) / 48000 + 0.3;
    const harmonicAt = (seconds) =>
      amplitudeAt(between(output, burstEnd + seconds, burstEnd + seconds + 0.04), 2000);
    const measuredMs = 200 / Math.log(harmonicAt(0.15) / harmonicAt(0.35));
    expect(Math.abs(measuredMs / releaseMs - 1)).toBeLessThan(0.05);
  }
});

test('input 2 alone is heard in both ears, held within full scale, and the clip latches', async ({
  loop,
  launch,
}) => {
  const app = await launch();
  await app.type('Mix', '0');
  await app.type('Output', '12');
  await app.goLive({ 'Input channels': '2 (mono)' });
  const { returned } = await loop.pass([sine(300, 0.5, 1), sine(1000, 0.5, 1)]);
  expect(returned[0]).toEqual(returned[1]);
  const steady = between(returned[0].subarray(onset(returned[0])), 0.1, 0.9);
  expect(db(amplitudeAt(steady, 300) / amplitudeAt(steady, 1000))).toBeLessThan(-100);
  expect(peak(returned[0])).toBeCloseTo(1, 5);

  const clip = app.button(/^Clear output clip/);
  await expect(clip).toHaveAttribute('data-clipped', 'true');
  await clip.click();
  await expect(clip).toHaveAttribute('data-clipped', 'false');
});

test('`smolder live` matches the offline render and prints its figures', async ({ loop, cli }) => {
  const flags = ['--drive', '15', '--auto-gain', 'off'];
  const input = music(1);
  const expected = await renderOffline(loop, cli, input, flags);
  const live = cli(['live', '--input-device', 'default', '--block', `${PERIOD}`, '--json', ...flags]);
  await live.running();
  const { returned } = await loop.pass(input);
  live.child.kill('SIGINT');
  const { code, stdout } = await live.done;
  expect(mismatch(returned[1], expected[1])).toBeLessThan(1e-5);
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    sampleRate: 48000,
    blockFrames: PERIOD,
    inputPeakDb: expect.closeTo(db(0.4), 2),
  });
});

test('`smolder devices` lists the loop, and `live` names a device that is not there', async ({
  loop,
  cli,
}) => {
  loop.addDevice('quad', [1, 2, 5, 6]);
  expect(JSON.parse((await cli(['devices', '--json']).done).stdout)).toContainEqual(
    expect.objectContaining({ name: 'quad', inputChannels: 4, outputChannels: 2 }),
  );
  expect(await cli(['live', '--input-device', 'Nowhere']).done).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"Nowhere" is not connected'),
  });
  await loop.unplug();
  expect(await cli(['live']).done).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No sound card'),
  });
});
