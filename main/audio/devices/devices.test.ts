// Systems that cannot be run in a test, from the names and codes that they give.
import { expect, it } from 'vitest';
import { DEFAULT_AUDIO_SETTINGS } from '../../../ipc/audio.js';
import { factsOf } from '../portaudio/host-apis.js';
import { Balance } from '../thread/drivers/balance.js';
import { chooseDriver } from '../thread/drivers/choice.js';
import { arrangeDevices } from './arrange.js';
import { risksFeedback } from './feedback-risk.js';
import { explainRefusal } from './refusal.js';
import { planRoute } from './route.js';

const found = (hostApi, name, inputChannels, outputChannels, more = {}) => ({
  name,
  hostApi,
  inputChannels,
  outputChannels,
  defaultSampleRate: 48000,
  isDefaultInput: inputChannels > 0,
  isDefaultOutput: outputChannels > 0,
  ...more,
});
const listOf = (...devices) => arrangeDevices(devices).map(({ device }) => device);
const plan = (settings, devices) => planRoute({ ...DEFAULT_AUDIO_SETTINGS, ...settings }, devices, true);

const WINDOWS = listOf(
  found('MME', 'Headset (WH-1000XM4 Hands-Free ', 1, 0, { defaultSampleRate: 44100 }),
  found('MME', 'Speakers (2- USB Audio)', 0, 6, { defaultSampleRate: 44100 }),
  found('Windows WDM-KS', 'Line in', 2, 2),
  found('Windows WASAPI', 'Headset (WH-1000XM4 Hands-Free AG Audio)', 1, 0, { defaultSampleRate: 16000 }),
  found('Windows WASAPI', 'Speakers (2- USB Audio)', 0, 6),
);

it('prefers WASAPI, at the higher rate and with all the channels of its mixer, through the driver that converts', () => {
  const route = plan({}, WINDOWS);
  expect(route).toMatchObject({
    sampleRate: 48000,
    output: { device: { hostApi: 'Windows WASAPI' }, openChannels: 6 },
  });
  expect(chooseDriver('naudiodon', route, factsOf('Windows WASAPI'), () => undefined)).toEqual({
    driver: 'direct',
    notice: expect.stringContaining('runs at 16000 Hz'),
  });
});

it('takes a live input through direct on PulseAudio, and plays files with the driver that is asked for', () => {
  const route = plan({}, listOf(found('PulseAudio', 'Interface', 2, 2)));
  const choose = (asked, route) => chooseDriver(asked, route, factsOf('PulseAudio'), () => undefined);
  expect(choose('naudiodon', route)).toEqual({
    driver: 'direct',
    notice: expect.stringContaining('PulseAudio'),
  });
  expect(choose('direct', route)).toEqual({ driver: 'direct' });
  expect(choose('naudiodon', { ...route, input: null })).toEqual({ driver: 'naudiodon' });
});

it.each([{ hostApi: 'MME' }, { inputDevice: 'Headset (WH-1000XM4 Hands-Free ' }])(
  'opens MME for a stored %j',
  (stored) =>
    expect(plan(stored, WINDOWS)).toMatchObject({
      sampleRate: 48000,
      input: { device: { hostApi: 'MME', defaultSampleRate: 16000 } },
      output: { device: { hostApi: 'MME' } },
    }),
);

it('refuses direct on WDM-KS, and says so when there is no other driver', () => {
  const choose = (trouble) => () =>
    chooseDriver('direct', plan({ hostApi: 'wdm-ks' }, WINDOWS), factsOf('Windows WDM-KS'), () => trouble);
  expect(choose(undefined)).toThrow(
    /does not work on Windows WDM-KS, which has no working blocking calls\.$/,
  );
  expect(choose('not built')).toThrow(/standard driver is not installed \(not built\)/);
});

it('finds a device whose slot has changed, unless another has the same name', () => {
  expect(plan({ outputDevice: 'Speakers (USB Audio)' }, WINDOWS).output.device.name).toBe(
    'Speakers (2- USB Audio)',
  );
  const cards = (...slots) =>
    listOf(...slots.map((slot) => found('ALSA', `Box: USB Audio (hw:${slot})`, 2, 2)));
  const stored = { inputDevice: 'Box: USB Audio (hw:2,0)' };
  expect(plan(stored, cards('3,1', '3,0')).input.device.name).toBe('Box: USB Audio (hw:3,0)');
  expect(() => plan(stored, cards('3,0', '4,0'))).toThrow('is not connected');
});

it('keeps an input and an output of one name, and numbers two interfaces of one name', () => {
  const sides = [
    [2, 0],
    [0, 2],
    [2, 0],
    [0, 2],
  ];
  const devices = listOf(...sides.map(([inputs, outputs]) => found('Core Audio', 'CODEC', inputs, outputs)));
  expect(devices.map(({ name }) => name)).toEqual(['CODEC', 'CODEC', 'CODEC #2', 'CODEC #2']);
  const { input, output } = plan({ inputDevice: 'CODEC #2', outputDevice: 'CODEC' }, devices);
  expect([devices.indexOf(input.device), devices.indexOf(output.device)]).toEqual([2, 1]);
});

it('names two devices that are on different host APIs', () =>
  expect(() => plan({ inputDevice: 'Line in', outputDevice: 'Speakers (2- USB Audio)' }, WINDOWS)).toThrow(
    'one host API',
  ));

it.each([
  ['Could not open stream: Device unavailable', 0, 'busy', 'is busy'],
  ['Invalid device', 0x8889000a | 0, 'busy', 'is busy'],
  ['Invalid device', 0x80070005 | 0, 'refused', 'Privacy'],
  ['Format not supported: Invalid number of channels', 0, 'refused', '1 in and 6 out'],
  ['Buffer too small', 0, 'refused', 'blocks of 256 frames: Buffer too small'],
])("explains PortAudio's %j with the host's code %d", (text, code, kind, message) =>
  expect(explainRefusal(new Error(text), plan({}, WINDOWS), { code, text: '' })).toMatchObject({
    kind,
    message: expect.stringContaining(message),
  }),
);

it.each([
  ['MacBook Pro Microphone', 'MacBook Pro Speakers', true],
  ['Microphone Array (Intel Smart Sound)', 'Speakers (Realtek(R) Audio)', true],
  ['Microphone Array (Digital Microphones)', 'Speakers/Headphones (Realtek(R) Audio)', true],
  [
    'Family 17h HD Audio Controller Digital Microphone',
    'Family 17h HD Audio Controller Speaker + Headphones',
    true,
  ],
  ['Built-in Audio Analog Stereo', 'Built-in Audio Digital Stereo (HDMI)', false],
  ['MacBook Pro Microphone', 'External Headphones', false],
  ['Microphone (Realtek(R) Audio)', 'Headphones (Realtek(R) Audio)', false],
  ['Scarlett 2i2 USB', 'MacBook Pro Speakers', false],
])('%s into %s risks feedback: %s', (input, output, expected) =>
  expect(risksFeedback({ name: input }, { name: output })).toBe(expected),
);

it("counts only the filled part of Core Audio's rings, and never primes them", () => {
  const { blocking } = factsOf('Core Audio');
  const [card, other] = [{ index: 0 }, { index: 1 }];
  const unreported = (buffer, input, output) => blocking.unreportedFrames(buffer, 256, { input, output });
  // PortAudio's computeRingBufferSize: three device buffers, rounded up to a power of two.
  expect([256, 288, 512, 768].map((buffer) => unreported(buffer, card, card))).toEqual([
    -1024, -2048, -2048, -4096,
  ]);
  expect(unreported(512, card, other)).toBe(-2048 - (2048 - 512));
  expect([unreported(512, card, null), unreported(512, null, card)]).toEqual([-2048, 0]);
  expect(blocking).toMatchObject({ needsPriming: false, restartsAfterXrun: false });
});

it.each([
  ['a backlog that stays', () => [600, 0], 2],
  ['an output that ran ahead', () => [0, 256], -1],
  ['a late turn', (turn) => (turn === 5 ? [512, 512] : [0, 0]), 0],
  ['sides that take turns', (turn) => (turn % 2 ? [256, 0] : [0, 256]), 0],
])('balances %s', (_, readingAt, blocks) => {
  const balance = new Balance(256);
  expect(Array.from({ length: 12 }, (_, turn) => balance.add(...readingAt(turn)))).toEqual([
    ...Array(11).fill(0),
    blocks,
  ]);
});

it('lets the buffers wander by their jitter once they have started, and by no more', () => {
  const balance = new Balance(256, 1);
  const window = (waiting, room) => Array.from({ length: 12 }, () => balance.add(waiting, room)).at(-1);
  expect([window(300, 0), window(500, 0), window(0, 300), window(520, 0)]).toEqual([1, 0, 0, 2]);
  balance.restart();
  expect(window(300, 0)).toBe(1);
});
