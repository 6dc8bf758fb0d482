// From settings, which name things, to the devices and channels that a driver opens.
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../../dsp/core/audio.js';
import { clamp } from '../../../dsp/core/math.js';
import { DEFAULT_DEVICES, type AudioSettings, type Device } from '../../../ipc/audio.js';
import { devicesInPlay, findDevice, type Side } from '../../../ipc/devices.js';
import { factsOf } from '../portaudio/host-apis.js';
import { FaultError } from '../shared/fault-error.js';
import { checkEnvelopeChannel } from './envelope-channel.js';

/** Left and right, counted from 0. They are the same for a single channel. */
export type ChannelPair = readonly [number, number];

export interface Endpoint {
  readonly device: Device;
  /** PortAudio's number for it, once the catalog has prepared the route. */
  readonly index: number;
  readonly channels: ChannelPair;
  readonly keyChannels?: ChannelPair;
  /** The output channel for control voltage, counted from 0. */
  readonly envelopeChannel?: number;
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
  const inPlay = devicesInPlay(settings, devices, wantsInput ? ['input', 'output'] : ['output']);
  if (
    inPlay.length === 0 &&
    settings.hostApi !== null &&
    (wantsInput ? settings.inputDevice : settings.outputDevice) === null
  )
    throw missing(
      `The host API "${settings.hostApi}" is not connected, or another program is using it.`,
      devices,
    );
  const endpointOn = (side: Side): Endpoint | null => {
    const device = findDevice(side, settings, inPlay);
    const name = settings[`${side}Device`];
    if (device) return endpointOf(side, settings, device);
    if (name === null) return null;
    const elsewhere = settings.hostApi === null && findDevice(side, settings, devices);
    throw missing(
      elsewhere
        ? `The ${side} "${name}" is on ${elsewhere.hostApi} and the other device is on ${inPlay[0].hostApi}, but a stream has one host API.`
        : `The ${side} "${name}" is not connected, or another program is using it.`,
      devices,
    );
  };
  const input = wantsInput ? endpointOn('input') : null;
  const output = endpointOn('output');
  const leader = wantsInput ? input : output;
  if (!leader) {
    throw new FaultError({
      kind: 'no-device',
      message: wantsInput && output ? 'No audio input was found.' : 'No sound card was found.',
    });
  }
  if (!output && settings.envelopeChannel !== null) {
    throw new FaultError({
      kind: 'no-device',
      message: `No audio output was found, so there is no channel ${settings.envelopeChannel} for the envelope.`,
    });
  }
  // Where rates are converted, a headset's 16 kHz microphone need not set that of the speakers.
  const rate = Math.max(
    leader.device.defaultSampleRate,
    output && factsOf(output.device.hostApi).otherRates !== 'refused' ? output.device.defaultSampleRate : 0,
  );
  const sampleRate = settings.sampleRate ?? clamp(rate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
  return {
    input,
    output,
    sampleRate,
    blockFrames: settings.blockFrames,
    safetyBlocks: settings.safetyBlocks,
  };
}

const missing = (message: string, devices: readonly Device[]): FaultError =>
  new FaultError({
    kind: 'missing',
    message,
    ...(devices.length > 0 && { remedy: { label: 'Use the default devices', settings: DEFAULT_DEVICES } }),
  });

function endpointOf(side: Side, settings: AudioSettings, device: Device): Endpoint {
  const available = device[`${side}Channels`];
  const channels = settings[`${side}Channels`] ?? (available > 1 ? [1, 2] : [1]);
  const keyChannels = side === 'input' ? settings.sidechainChannels : null;
  const envelopeChannel = side === 'output' ? settings.envelopeChannel : null;
  if (envelopeChannel !== null) checkEnvelopeChannel(envelopeChannel, channels, device);
  const highest = Math.max(...channels, ...(keyChannels ?? []), envelopeChannel ?? 0);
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
  return {
    device,
    index: -1,
    channels: pairOf(channels),
    keyChannels: keyChannels ? pairOf(keyChannels) : undefined,
    envelopeChannel: envelopeChannel === null ? undefined : envelopeChannel - 1,
    // Many devices open only in pairs.
    openChannels: factsOf(device.hostApi).opensAllChannels
      ? available
      : Math.min(available, highest + (highest % 2)),
  };
}
