// Hosts are scripted here, for what one real device cannot show: several devices, and crashes without end.
import { expect, it, vi } from 'vitest';
import { DEFAULT_PARAMETERS } from '../../../dsp/index.js';
import { DEFAULT_AUDIO_SETTINGS } from '../../../ipc/audio.js';
import { RetryPolicy } from './retry-policy.js';
import { planRoute } from '../devices/route.js';
import { findEcho, pingSignal } from '../shared/ping.js';
import { Supervisor } from './supervisor.js';
import { XrunWatch } from './xrun-watch.js';
import { noise } from '../../../test/signals.js';

const device = (name, isDefault) => ({
  name,
  hostApi: 'Core Audio',
  inputChannels: 2,
  outputChannels: 2,
  defaultSampleRate: 48000,
  isDefaultInput: isDefault,
  isDefaultOutput: isDefault,
  isOnDefaultApi: true,
});

it('does not follow the default input to another device', async () => {
  let devices = [device('Interface', true), device('Microphone', false)];
  const opened = [];
  let scans = 0;
  let crash;
  const spawn = () => {
    let listener, kill;
    const exited = new Promise((resolve) => (kill = resolve));
    const send = (message) => {
      if (message.type === 'check-devices') {
        scans++;
        listener({
          type: 'devices-checked',
          arePresent: devices.some(({ name }) => name === message.settings.inputDevice),
        });
      }
      if (message.type === 'close') kill();
      if (message.type !== 'open') return;
      try {
        const { input, output, ...rest } = planRoute(message.settings, devices, true);
        opened.push(input.device.name);
        crash = kill;
        listener({ type: 'opened', stream: { ...rest, input: input.device, output: output.device } });
        listener({ type: 'tick', frame: {} });
      } catch ({ fault }) {
        listener({ type: 'failed', fault });
      }
    };
    return {
      exited,
      kill,
      onMessage: (given) => (listener = given),
      send: (message) => setImmediate(send, message),
    };
  };
  const supervisor = new Supervisor(DEFAULT_AUDIO_SETTINGS, {
    spawn,
    usesSilentClock: false,
    controls: () => ({ parameters: DEFAULT_PARAMETERS, source: { kind: 'input' } }),
  });
  supervisor.start();
  await vi.waitUntil(() => opened.length === 1);
  devices = [device('Microphone', true)];
  crash();
  await vi.waitUntil(() => scans >= 2, { timeout: 10000 });
  devices = [device('Microphone', true), device('Interface', false)];
  await vi.waitUntil(() => opened.length === 2, { timeout: 10000 });
  await supervisor.stop();
  expect(opened).toEqual(['Interface', 'Interface']);
});

it('opens a device that has come back on the host that warmed up and found it', async () => {
  const card = device('Interface', true);
  const hosts = [];
  const spawn = () => {
    const host = { received: [], onMessage: (listener) => (host.post = listener) };
    host.exited = new Promise((resolve) => (host.kill = resolve));
    const answer = ({ type }) => {
      // The first standby host dies during its device check.
      if (type === 'check-devices' && host === hosts[1]) host.kill();
      else if (type === 'check-devices') host.post({ type: 'devices-checked', arePresent: true });
      if (type === 'close') host.kill();
      if (type !== 'open') return;
      host.post({
        type: 'opened',
        stream: { input: card, output: card, sampleRate: 96000, blockFrames: 64 },
      });
      host.post({ type: 'tick', frame: {} });
    };
    host.send = (message) => (host.received.push(message), setImmediate(answer, message));
    hosts.push(host);
    return host;
  };
  const supervisor = new Supervisor(DEFAULT_AUDIO_SETTINGS, {
    spawn,
    controls: () => ({ source: { kind: 'input' } }),
  });
  let starts = 0;
  supervisor.on('status', ({ stream }) => stream && starts++).start();
  await vi.waitUntil(() => starts === 1);
  hosts[0].post({ type: 'failed', fault: { kind: 'lost', message: 'Gone.' } });
  await vi.waitUntil(() => starts === 2, { timeout: 10000 });
  expect(hosts[2].received).toMatchObject([
    { type: 'warm-up', route: { sampleRate: 96000, input: { device: card } } },
    { type: 'check-devices', settings: { inputDevice: 'Interface' } },
    { type: 'open' },
  ]);
  await supervisor.stop();
});

it('warms a standby host as soon as the device stalls, and ends it if the device resumes', async ({
  onTestFinished,
}) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const hosts = [];
  const spawn = () => {
    const host = { received: [], onMessage: (listener) => (host.post = listener) };
    host.exited = new Promise((resolve) => (host.kill = vi.fn(resolve)));
    host.send = ({ type }) => (type === 'close' ? host.kill() : host.received.push(type));
    hosts.push(host);
    return host;
  };
  const supervisor = new Supervisor(DEFAULT_AUDIO_SETTINGS, {
    spawn,
    controls: () => ({ source: { kind: 'demo' } }),
  });
  const faults = [];
  supervisor.on('status', ({ fault }) => fault && faults.push(fault)).start();
  await vi.advanceTimersByTimeAsync(0);
  const tickFor = async (ms, frame) => {
    for (let at = 0; at < ms; at += 100) {
      hosts[0].post({ type: 'tick', frame });
      await vi.advanceTimersByTimeAsync(100);
    }
  };
  const stream = { output: device('Interface', true), sampleRate: 48000, blockFrames: 256 };
  hosts[0].post({ type: 'opened', stream });
  await tickFor(1000, {});
  expect(hosts).toHaveLength(1);

  await tickFor(400, undefined);
  expect(hosts.map((host) => host.received)).toEqual([['open'], ['warm-up']]);
  await tickFor(100, {});
  expect(hosts.map((host) => host.kill.mock.calls.length)).toEqual([0, 1]);
  expect(faults).toEqual([]);

  await tickFor(400, undefined);
  await supervisor.stop();
  expect(hosts.map((host) => host.kill.mock.calls.length)).toEqual([1, 1, 1]);
});

it.each([
  [1, 'refused', 'runs, and says nothing'],
  [2, 'refused', 'gives the cause, and stops trying'],
  [1, 'lost', 'runs, and says nothing'],
  [2, 'lost', 'gives the cause'],
])('when the first %i starts are %s, it %s', async (refusals, kind) => {
  const stream = { output: device('Interface', true), sampleRate: 48000, blockFrames: 256 };
  const fault = { kind, message: 'Input/output error.' };
  let opens = 0;
  const spawn = () => {
    const host = { onMessage: (listener) => (host.post = listener) };
    host.exited = new Promise((resolve) => (host.kill = resolve));
    const answer = ({ type }) => {
      if (type === 'close') return host.kill();
      if (++opens <= refusals) return host.post({ type: 'failed', fault });
      host.post({ type: 'opened', stream });
      host.post({ type: 'tick', frame: {} });
    };
    host.send = (message) => setImmediate(answer, message);
    return host;
  };
  const supervisor = new Supervisor(DEFAULT_AUDIO_SETTINGS, {
    spawn,
    controls: () => ({ source: { kind: 'demo' } }),
  });
  const told = [];
  supervisor.on('status', (status) => (status.stream ?? status.fault) && told.push(status)).start();
  await vi.waitUntil(() => told.length > 0);
  await supervisor.stop();
  expect(told).toEqual([refusals === 1 ? { stream, fault: null } : { stream: null, fault }]);
  expect(opens).toBe(2);
});

it('backs off from crashes, gives up on a crash loop, and resets the count after a long run', () => {
  const crash = { kind: 'crashed', message: '' };
  const policy = new RetryPolicy();
  expect([0, 10, 0, 60000, 0, 0, 0, 0].map((ranMs) => policy.decide(crash, ranMs).retryInMs)).toEqual([
    100, 200, 400, 100, 200, 400, 800, 1600,
  ]);
  expect(policy.decide(crash, 0)).toEqual({
    fault: expect.objectContaining({ kind: 'unavailable', remedy: expect.anything() }),
  });
});

it('waits five seconds for a first block, and lists an input and an output that share a name', async () => {
  vi.useFakeTimers();
  const sides = [
    { ...device('CODEC', true), outputChannels: 0 },
    { ...device('CODEC', true), inputChannels: 0 },
  ];
  const stream = { input: sides[0], output: sides[1], sampleRate: 48000, blockFrames: 256 };
  const spawn = () => {
    let listener, kill;
    const exited = new Promise((resolve) => (kill = resolve));
    const send = ({ type }) => {
      if (type === 'scan') listener({ type: 'devices', devices: sides });
      if (type !== 'open') return;
      listener({ type: 'opened', stream });
      setTimeout(listener, 5000, { type: 'tick', frame: {} });
    };
    return {
      exited,
      kill,
      send: (message) => setTimeout(send, 0, message),
      onMessage: (given) => (listener = given),
    };
  };
  const supervisor = new Supervisor(DEFAULT_AUDIO_SETTINGS, {
    spawn,
    controls: () => ({ source: { kind: 'input' } }),
  });
  const statuses = [];
  supervisor.on('status', (status) => statuses.push(status)).start();
  await vi.advanceTimersByTimeAsync(5100);
  const listing = supervisor.listDevices();
  await vi.advanceTimersByTimeAsync(10);
  vi.useRealTimers();
  expect(statuses.at(-1)).toEqual({ stream, fault: null });
  expect(await listing).toEqual(sides);
});

it('calls three xruns in a minute a repeat, and not three in an hour', () => {
  const watch = new XrunWatch();
  expect([0, 1000, 2000, 2010, 2020].map((seconds) => watch.add(1000 * seconds))).toEqual([
    false,
    false,
    false,
    false,
    true,
  ]);
});

it('finds a quiet, inverted echo in noise, and none in noise alone', () => {
  const ping = pingSignal(48000);
  expect(
    findEcho(
      noise(0.003, 1).map((x, i) => x - 0.1 * (ping[i - 777] ?? 0)),
      48000,
    ),
  ).toBe(777);
  expect([findEcho(noise(0.3, 1), 48000), findEcho(new Float32Array(48000), 48000)]).toEqual([null, null]);
});
