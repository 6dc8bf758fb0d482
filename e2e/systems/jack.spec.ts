// JACK as a host API, on the system's own PortAudio, beside ALSA's devices on naudiodon's.
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { peak, sine } from '../../test/signals.js';
import { burstsAt, isNearRoundTrip, judgeBursts } from '../../rigs/compare.js';
import { DRIVERS, expect, PERIOD, test } from '../rig/fixtures.js';
import { rigPart } from '../../rigs/parts.js';
import { hostsOf } from '../../rigs/processes.js';

test.beforeEach(({ rig }) => void delete rig.env.SMOLDER_PORTAUDIO);

/** The recorder writes 32-bit integers. */
const RECORDER_STEP = 2 ** -31;
const bursts = burstsAt(48000);

for (const driver of Object.keys(DRIVERS)) {
  const live = ['live', '--driver', driver, '--json'];

  for (const hostApi of ['jack', 'alsa'])
    test(`${driver} on ${hostApi}: a block shorter than the period is raised, and the sound is exact at the latency shown`, async ({
      loop,
      cli,
    }) => {
      const run = cli([...live, '--host-api', hostApi, '--block', '96', '--bypass', 'on']);
      await run.running();
      if (hostApi === 'jack') await loop.patchIn('Smolder');
      const { lag, error } = judgeBursts(await loop.pass(bursts));
      const figures = await run.figures();
      expect(run.stderr).toContain(`raised to ${PERIOD}`);
      expect(error).toBeLessThan(RECORDER_STEP);
      // The loop's monitor ports add a period.
      expect(figures.estimatedLatencyFrames).toEqual(isNearRoundTrip(lag - PERIOD));
      // JACK's blocking calls report none.
      expect(figures.xruns).toBe(driver === 'direct' && hostApi === 'jack' ? null : 0);
    });

  test(`${driver}: a sample over full scale clips on an integer device`, async ({ loop, cli }) => {
    const file = loop.path('card.raw');
    const slave = 'slave.pcm { type lfloat slave { pcm "default" format FLOAT_LE } }';
    writeFileSync(loop.path('.asoundrc'), `pcm.integers { type file format raw file "${file}" ${slave} }\n`, {
      flag: 'a',
    });
    const run = cli([...live, '--output-device', 'integers', '--mix', '0', '--output-gain', '12']);
    await run.running();
    await loop.pass([sine(50, 0.5, 0.5)]);
    await run.figures();
    const left = new Int32Array(new Uint8Array(readFileSync(file)).buffer).filter((_, i) => i % 2 === 0);
    expect(peak(left) / 2 ** 31).toBeCloseTo(1, 5);
    // A wrap is a step of twice full scale, and the tone's own largest is 0.013.
    expect(peak(Float64Array.from(left, (x, i) => x - (left[i - 1] ?? 0))) / 2 ** 31).toBeLessThan(1.1);
  });
}

test('devices of both libraries are listed, and with no ALSA device JACK is the default', async ({
  loop,
  cli,
}) => {
  const list = async () =>
    JSON.parse((await cli(['devices', '--json']).done).stdout).map(
      ({ name, hostApi }) => `${hostApi}: ${name}`,
    );
  expect(await list()).toEqual(
    expect.arrayContaining(['ALSA: default', 'JACK Audio Connection Kit: system']),
  );
  writeFileSync((loop.env.ALSA_CONFIG_PATH = loop.path('no-card.conf')), 'pcm.gone { type hw card 99 }');
  const run = cli(['live', '--json']);
  await run.running();
  expect((await run.figures()).outputDevice).toBe('system');
});

test('on JACK, direct refuses channels that its queues would garble', async ({ loop, cli }) => {
  expect(await loop.run('jack_lsp')).toContain('system:monitor_2');
  expect(
    await cli(['live', '--input-device', 'system', '--driver', 'direct', '--input-channels', '7,8']).done,
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('only with the first 2 channels'),
  });
});

test('with no server, listing starts none and prints no noise', async ({ rig, cli }) => {
  delete rig.env.JACK_NO_START_SERVER;
  writeFileSync(rig.path('jackd'), `#!/bin/sh\ntouch "${rig.path('started')}"\n`);
  chmodSync(rig.path('jackd'), 0o755);
  writeFileSync(rig.path('.jackdrc'), `${rig.path('jackd')} -d dummy\n`);
  expect(await cli(['devices', '--json']).done).toEqual({ code: 0, stdout: '[]\n', stderr: '' });
  expect(existsSync(rig.path('started'))).toBe(false);
});

test('no thread that the audio thread can wait for has ordinary priority', async ({ loop, cli }) => {
  const run = cli(['live', '--json']);
  await run.running();
  const threads = await loop.run('ps', '-L', '-o', 'cls=,rtprio=', '-p', `${hostsOf(run.child.pid)[0]}`);
  const raised = threads.match(/FF +4\b/g)?.length ?? 0;
  // The audio thread, the pool's and PortAudio's, where the system allows it at all.
  const { realtime } = await run.figures();
  expect(raised).toBe(realtime ? 3 : 0);
  // The rest hold locks that those three need.
  expect(threads.includes('TS')).toBe(!realtime);
});

test('the command line renders and runs live on a current Node', async ({ loop, cli }) => {
  const onCurrentNode = (...args) => cli(args, undefined, loop.env, rigPart('current-node', 'bin', 'node'));
  expect((await onCurrentNode('demo', loop.path('demo.flac')).done).code).toBe(0);
  expect(
    await onCurrentNode('render', loop.path('demo.flac'), '--out-dir', loop.path('out')).done,
  ).toMatchObject({ code: 0, stderr: '' });
  for (const driver of Object.keys(DRIVERS)) {
    const run = onCurrentNode('live', '--driver', driver, '--bypass', 'on', '--json');
    await run.running();
    expect(judgeBursts(await loop.pass(bursts)).error).toBeLessThan(RECORDER_STEP);
    expect((await run.figures()).driver).toBe(driver);
  }
});
