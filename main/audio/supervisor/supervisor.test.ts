// Hosts are scripted here, for what one real device cannot show: several devices, and crashes without end.
import { expect, it, vi } from 'vitest';
import { DEFAULT_PARAMETERS } from '../../../dsp/index.js';
import { DEFAULT_AUDIO_SETTINGS } from '../../../ipc/audio.js';
import { risksFeedback } from '../devices/feedback-risk.js';
import { RetryPolicy } from './retry-policy.js';
import { explainRefusal } from '../devices/refusal.js';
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
      if (message.type === 'scan') listener({ type: 'devices', devices: (scans++, devices) });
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
    usesStandIn: false,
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

it('backs off from crashes, gives up on a crash loop, and forgives a host that ran well', () => {
  const crash = { kind: 'crashed', message: '' };
  const policy = new RetryPolicy();
  expect([0, 10, 0, 60000, 0, 0, 0, 0].map((ranMs) => policy.decide(crash, ranMs).retryInMs)).toEqual([
    100, 200, 400, 100, 200, 400, 800, 1600,
  ]);
  expect(policy.decide(crash, 0)).toEqual({
    fault: expect.objectContaining({ kind: 'unavailable', remedy: expect.anything() }),
  });
});

it.each([
  ['Could not open stream: Device unavailable', 'busy', '"Interface" is busy'],
  ['Buffer too small', 'refused', 'blocks of 256 frames: Buffer too small'],
])("explains PortAudio's %j", (text, kind, message) => {
  const route = planRoute(DEFAULT_AUDIO_SETTINGS, [device('Interface', true)], true);
  expect(explainRefusal(new Error(text), route)).toMatchObject({
    kind,
    message: expect.stringContaining(message),
  });
});

it.each([
  ['MacBook Pro Microphone', 'MacBook Pro Speakers', true],
  ['Microphone Array (Intel Smart Sound)', 'Speakers (Realtek(R) Audio)', true],
  ['MacBook Pro Microphone', 'External Headphones', false],
  ['Microphone (Realtek(R) Audio)', 'Headphones (Realtek(R) Audio)', false],
  ['Scarlett 2i2 USB', 'MacBook Pro Speakers', false],
])('%s into %s risks feedback: %s', (input, output, expected) =>
  expect(risksFeedback(input, output)).toBe(expected),
);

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
