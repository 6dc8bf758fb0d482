// From settings, which name things, to the devices and channels that a driver opens.
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../../dsp/core/audio.js';
import { clamp } from '../../../dsp/core/math.js';
import {
  DEFAULT_AUDIO_SETTINGS,
  DEFAULT_DEVICES,
  type AudioSettings,
  type Device,
  type Fault,
} from '../../../ipc/audio.js';
import { messageOf } from '../../errors.js';
import { FaultError } from '../shared/protocol.js';

/** Left and right, counted from 0. They are the same for a single channel. */
export type ChannelPair = readonly [number, number];

export interface Endpoint {
  readonly device: Device;
  readonly index: number;
  readonly channels: ChannelPair;
  readonly keyChannels?: ChannelPair;
  /** PortAudio opens the first so many channels, so this reaches the highest one in use. */
  readonly openChannels: number;
}

export interface Route {
  readonly input: Endpoint | null;
  readonly output: Endpoint | null;
  readonly sampleRate: number;
  readonly blockFrames: number;
  readonly safetyBlocks: number;
}

export const LIKELY_SAMPLE_RATE = 48000;

type Side = 'input' | 'output';

const pairOf = (channels: readonly number[]): ChannelPair => [
  channels[0] - 1,
  channels[channels.length - 1] - 1,
];

export const silentRoute = ({ sampleRate, blockFrames, safetyBlocks }: AudioSettings): Route => ({
  safetyBlocks,
  input: null,
  output: null,
  sampleRate: sampleRate ?? LIKELY_SAMPLE_RATE,
  blockFrames,
});

/** The input is opened only when it is wanted, so that a launch never touches a microphone. */
export function planRoute(settings: AudioSettings, devices: readonly Device[], wantsInput: boolean): Route {
  const input = wantsInput ? findEndpoint('input', settings, devices) : null;
  const output = findEndpoint(
    'output',
    { ...settings, hostApi: input?.device.hostApi ?? settings.hostApi },
    devices,
  );
  const leader = wantsInput ? input : output;
  if (!leader) {
    throw new FaultError({
      kind: 'no-device',
      message: wantsInput && output ? 'No audio input was found.' : 'No sound card was found.',
    });
  }
  const sampleRate =
    settings.sampleRate ?? clamp(leader.device.defaultSampleRate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
  return {
    input,
    output,
    sampleRate,
    blockFrames: settings.blockFrames,
    safetyBlocks: settings.safetyBlocks,
  };
}

function findEndpoint(side: Side, settings: AudioSettings, devices: readonly Device[]): Endpoint | null {
  const name = settings[`${side}Device`];
  const { hostApi } = settings;
  const usable = devices
    .filter((device) => device[`${side}Channels`] > 0 && (hostApi === null || device.hostApi === hostApi))
    .sort((a, b) => Number(b.isOnDefaultApi) - Number(a.isOnDefaultApi));
  const device = usable.find((d) =>
    name === null ? (side === 'input' ? d.isDefaultInput : d.isDefaultOutput) : d.name === name,
  );
  if (!device) {
    if (name === null && (hostApi === null || devices.some((d) => d.hostApi === hostApi))) return null;
    const what = name === null ? `The host API "${hostApi}"` : `The ${side} "${name}"`;

    throw new FaultError({
      kind: 'missing',
      message: `${what} is not connected, or another program is using it.`,
      ...(devices.length > 0 && { remedy: { label: 'Use the default devices', settings: DEFAULT_DEVICES } }),
    });
  }

  const available = device[`${side}Channels`];
  const channels = settings[`${side}Channels`] ?? (available > 1 ? [1, 2] : [1]);
  const keyChannels = side === 'input' ? settings.sidechainChannels : null;
  const highest = Math.max(...channels, ...(keyChannels ?? []));
  if (highest > available) {
    throw new FaultError({
      kind: 'refused',
      message: `"${device.name}" has ${available} ${side} channels, so there is no channel ${highest}.`,
      remedy: {
        label: 'Use the first channels',
        settings:
          side === 'input' ? { inputChannels: null, sidechainChannels: null } : { outputChannels: null },
      },
    });
  }
  // Many devices open only in pairs.
  return {
    device,
    index: devices.indexOf(device),
    channels: pairOf(channels),
    keyChannels: keyChannels ? pairOf(keyChannels) : undefined,
    openChannels: Math.min(available, highest + (highest % 2)),
  };
}

/** PortAudio's refusal to open a route, with its cause and a way out. */
export function explainRefusal(error: unknown, { input, output, sampleRate, blockFrames }: Route): Fault {
  const cause = messageOf(error).replace(/^[^:]*: /, '');
  const name = [...new Set([input, output].flatMap((end) => (end ? [`"${end.device.name}"`] : [])))].join(
    ' or ',
  );
  if (/unavailable/i.test(cause))
    return { kind: 'busy', message: `${name} is busy: another program is using it.` };
  if (/sample rate/i.test(cause)) {
    const usualRate = (input ?? output)?.device.defaultSampleRate;
    const remedy = { label: `Use ${usualRate} Hz`, settings: { sampleRate: null } };
    return {
      kind: 'refused',
      message: `${name} refuses ${sampleRate} Hz.`,
      ...(usualRate !== sampleRate && { remedy }),
    };
  }
  return {
    kind: 'refused',
    message: `${name} would not open at ${sampleRate} Hz with blocks of ${blockFrames} frames: ${cause}.`,
    remedy: { label: 'Use the default settings', settings: DEFAULT_AUDIO_SETTINGS },
  };
}
