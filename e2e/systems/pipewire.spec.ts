import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { drums } from '../../test/drums.js';
import { peak } from '../../test/signals.js';
import { burstsAt, isNearRoundTrip, judgeBursts, mismatch } from '../../rigs/compare.js';
import { counter, findBreaks } from '../../rigs/counter.js';
import { hostsOf } from '../../rigs/processes.js';
import { Desktop } from '../../rigs/desktop.js';
import { DRIVERS, expect, PERIOD, test } from '../rig/fixtures.js';

test.use({ system: 'pipewire' });

const BYPASS = ['live', '--bypass', 'on', '--json'];
const LONG_BLOCKS = [...BYPASS, '--block', `${PERIOD}`];
const bursts = burstsAt(48000);
const BREAK = drums('loop_amen_full', 6);

for (const driver of Object.keys(DRIVERS)) {
  test(`${driver}: with no other setting it takes PipeWire, and is named in a patchbay`, async ({
    rig,
    cli,
  }) => {
    const live = cli([...BYPASS, '--driver', driver]);
    await live.running();
    expect(await rig.run('pw-link', '-l')).toMatch(
      /cable:monitor_FL\n.*Smolder:input_FL[^]*Smolder:output_FL\n.*speakers:/,
    );
    expect(await live.figures()).toMatchObject({
      driver,
      hostApi: 'PipeWire',
      sampleRate: 48000,
      blockFrames: 256,
    });
  });

  test(`${driver}: it is bit-exact, at the latency that it shows`, async ({ rig, cli }) => {
    const live = cli([...LONG_BLOCKS, '--driver', driver]);
    await live.running();
    const { lag, error } = judgeBursts(await rig.pass(bursts));
    const figures = await live.figures();
    expect(error).toBe(0);
    expect(figures.estimatedLatencyFrames).toEqual(isNearRoundTrip(lag));
  });

  test(`${driver}: a block shorter than a forced quantum is raised, with a notice`, async ({ rig, cli }) => {
    await rig.setClock('force-quantum', PERIOD);
    const live = cli([...BYPASS, '--driver', driver, '--block', '128']);
    await live.running();
    const { lag, error } = judgeBursts(await rig.pass(bursts));
    const figures = await live.figures();
    expect(live.stderr).toContain(`raised to ${PERIOD}`);
    expect(error).toBe(0);
    expect(figures.estimatedLatencyFrames).toEqual(isNearRoundTrip(lag));
  });
}

test('a graph at 96 kHz is met there, by the defaults and by a stored `default`', async ({ cli }) => {
  const desktop = new Desktop('pipewire', 96000);
  try {
    await desktop.start();
    for (const flags of [
      [],
      ['--host-api', 'ALSA', '--input-device', 'default', '--output-device', 'default'],
    ]) {
      const live = cli([...BYPASS, '--block', `${2 * PERIOD}`, ...flags], undefined, desktop.env);
      await live.running();
      const { error } = judgeBursts(await desktop.pass(burstsAt(96000)), 96000);
      expect((await live.figures()).sampleRate).toBe(96000);
      expect(error).toBe(0);
    }
  } finally {
    await desktop.dispose();
  }
});

test('devices go by their descriptions, twins and odd names too, and a channel is the node’s own', async ({
  rig,
  cli,
}) => {
  await rig.addMicrophone('mic', 'Café mic {1} #$');
  await rig.addSink('a', 'Interface');
  await rig.addSink('b', 'Interface');
  await rig.addSink('quad', 'Stage box', { channels: 4 });
  const devices = JSON.parse((await cli(['devices', '--json']).done).stdout);
  expect(
    devices.filter((device) => device.isOnDefaultApi).map(({ name, isMonitor }) => [name, isMonitor]),
  ).toEqual([
    ...['Interface', 'Interface #2', 'Cable', 'Café mic {1} #$', 'Stage box', 'Desk speakers'].map((name) => [
      name,
      false,
    ]),
    ...['Interface', 'Interface #2', 'Cable', 'Stage box', 'Desk speakers'].map((name) => [
      `Monitor of ${name}`,
      true,
    ]),
  ]);
  expect(devices.filter(({ name }) => /smolder/i.test(name))).toEqual([]);

  const first = cli([...LONG_BLOCKS, '--input-device', 'Café mic {1} #$', '--output-device', 'Interface #2']);
  await first.running();
  expect(judgeBursts(await rig.pass(bursts, { to: 'b' })).error).toBe(0);
  await first.figures();

  await cli([...LONG_BLOCKS, '--input-device', 'Monitor of Stage box', '--input-channels', '3']).running();
  const [other] = bursts.map((plane) => plane.map((x) => x / 2));
  expect(judgeBursts(await rig.pass([other, other, bursts[0], other], { from: 'quad' })).error).toBe(0);
});

for (const system of ['pipewire', 'pipewire-pulse', 'pulseaudio']) {
  test.describe(system, () => {
    test.use({ system });

    test('an input that leaves is waited for, never swapped for another, and found again', async ({
      rig,
      cli,
    }) => {
      const unplug = await rig.addMicrophone('mic', 'Headset');
      const live = cli([...LONG_BLOCKS, '--input-device', 'Headset']);
      await live.running();
      await unplug();
      await expect.poll(() => live.stderr).toMatch(/"Headset" has stopped or was unplugged/);
      expect(peak((await rig.pass(bursts)).returned[0])).toBe(0);

      await rig.addMicrophone('mic', 'Headset');
      await expect
        .poll(() => live.stderr.match(/Running: Headset -> Desk speakers, 48000 Hz/g).length)
        .toBe(2);
      await rig.settle();
      expect(judgeBursts(await rig.pass(bursts)).error).toBe(0);
      expect((await live.figures()).hostApi).toBe(system === 'pipewire' ? 'PipeWire' : 'PulseAudio');
    });

    test('every sample of real drums is in its place', async ({ rig, cli }) => {
      const live = cli(LONG_BLOCKS);
      await live.running();
      await rig.settle();
      expect(mismatch((await rig.pass(BREAK)).returned[0], BREAK[0])).toBe(0);
      expect(await live.figures()).toMatchObject({ driver: system === 'pipewire' ? 'naudiodon' : 'direct' });
    });

    test('a stall breaks a counter no more often than the xruns say, and repeats none of it', async ({
      rig,
      cli,
    }) => {
      const live = cli([...LONG_BLOCKS, '--driver', 'direct']);
      await live.running();
      await rig.settle();
      const signal = counter(4 * 48000);
      const passed = rig.pass([signal, signal]);
      const [host] = hostsOf(live.child.pid);
      await sleep(2000);
      process.kill(host, 'SIGSTOP');
      await sleep(300);
      process.kill(host, 'SIGCONT');
      const { gaps, repeatedFrames } = findBreaks((await passed).returned[0], signal.length);
      expect(repeatedFrames).toBe(0);
      expect(gaps).toBeGreaterThan(0);
      expect((await live.figures()).xruns).toBeGreaterThanOrEqual(gaps);
    });

    for (const driver of Object.keys(DRIVERS))
      test(`${driver} starts on a single core`, async ({ rig, cli }) => {
        const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
        const command = [core, process.execPath, 'dist/cli.js', ...LONG_BLOCKS, '--driver', driver];
        const live = cli(command, '--cpu-list', rig.env, 'taskset');
        await live.running();
        expect(await live.figures()).toMatchObject({
          driver: system === 'pipewire' ? driver : 'direct',
          restarts: 0,
        });
      });

    test('direct plays to an output chosen by name, which leaves and returns', async ({ rig, cli }) => {
      const unplug = await rig.addSink('phones', 'Écouteurs');
      const live = cli([...LONG_BLOCKS, '--driver', 'direct', '--output-device', 'Écouteurs']);
      await live.running();
      await unplug();
      await expect
        .poll(() => live.stderr)
        .toMatch(/unplugged, or else "Écouteurs" has|"Écouteurs" has stopped/);
      await rig.addSink('phones', 'Écouteurs');
      await expect.poll(() => live.stderr.match(/Running/g).length).toBe(2);
      await rig.settle();
      expect(judgeBursts(await rig.pass(bursts, { to: 'phones' })).error).toBe(0);
    });
  });
}

test.describe('on PulseAudio', () => {
  test.use({ system: 'pulseaudio' });

  test('the app plays real drums exactly, and says which driver it uses', async ({ rig, launch }) => {
    const app = await launch();
    await app.button('Bypass').click();
    await app.goLive();
    await rig.settle();
    expect(mismatch((await rig.pass(BREAK)).returned[0], BREAK[0])).toBe(0);
    await app.button('Audio…').click();
    await expect(app.page.getByRole('dialog')).toContainText(
      'The direct driver is used, since on PulseAudio',
    );
    await expect(app.page.getByRole('combobox', { name: 'Safety buffer' })).toBeEnabled();
    await app.inspect('pulseaudio');
  });

  test('no client is left on the server after it has quit', async ({ rig, cli }) => {
    const live = cli(LONG_BLOCKS);
    await live.running();
    await live.figures();
    // The one that is left is the `pactl` that asks.
    await expect
      .poll(async () => (await rig.run('pactl', 'list', 'short', 'clients')).trim().split('\n'))
      .toHaveLength(1);
  });

  test('a filter source runs on the clock of its master', async ({ rig, cli }) => {
    await rig.addSink('alsa_output.usb-Interface-00.analog-stereo', 'Interface');
    await rig.addMicrophone('filter', 'Filter', {
      master: 'alsa_output.usb-Interface-00.analog-stereo.monitor',
    });
    const latencyTo = async (output) => {
      const live = cli([...LONG_BLOCKS, '--input-device', 'Filter', '--output-device', output]);
      await live.running();
      return (await live.figures()).estimatedLatencyFrames;
    };
    // Between two clocks, the bridge adds over two blocks.
    expect(await latencyTo('Desk speakers')).toBeGreaterThan((await latencyTo('Interface')) + 2 * PERIOD);
  });
});

test('the Audio dialog offers the same devices, and an output’s own monitor is held back', async ({
  rig,
  launch,
}) => {
  const app = await launch();
  await app.button('Bypass').click();
  await app.button('Audio…').click();
  await expect(app.page.getByRole('combobox', { name: 'Input device' }).getByRole('option')).toHaveText([
    /^System default/,
    'Monitor of Cable',
    'Monitor of Desk speakers',
  ]);
  await app.inspect('pipewire');
  await app.button('Close').click();
  await app.goLive({ 'Input device': 'Monitor of Desk speakers', 'Output device': 'Cable' });
  expect(judgeBursts(await rig.pass(bursts, { from: 'speakers', to: 'cable' })).error).toBe(0);

  await app.setAudio({ 'Output device': 'Desk speakers' });
  await app.button('Unmute').click();
  await expect(app.page.getByRole('dialog')).toContainText('records what Smolder plays to “Desk speakers”');
});
