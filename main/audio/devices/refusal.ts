import { DEFAULT_AUDIO_SETTINGS, type Device, type Fault } from '../../../ipc/audio.js';
import { messageOf } from '../../errors.js';
import type { Route } from './route.js';

/** WASAPI's own codes, as signed 32-bit numbers. PortAudio reports both as an invalid device or a host error. */
const DEVICE_IN_USE = 0x8889000a | 0;
const ACCESS_DENIED = 0x80070005 | 0;

const namesOf = (devices: readonly (Device | null | undefined)[]): string[] => [
  ...new Set(devices.flatMap((device) => (device ? [`"${device.name}"`] : []))),
];

/** PortAudio does not report which of a stream's devices was lost. */
export function lostDeviceFault(...devices: (Device | null | undefined)[]): Fault {
  const [first, second] = namesOf(devices);
  return {
    kind: 'lost',
    message: `${first} has stopped or was unplugged${second ? `, or else ${second} has` : ''}.`,
  };
}

/** Turns PortAudio's error on opening a route into a fault with a cause and a remedy. */
export function explainRefusal(
  error: unknown,
  { input, output, sampleRate, blockFrames }: Route,
  hostError = { code: 0, text: '' },
): Fault {
  const text = messageOf(error).replace(/^[^:]*: /, '');
  const cause = /host error/i.test(text) && hostError.text ? hostError.text : text;
  const devices = [input, output].flatMap((end) => (end ? [end.device] : []));
  const name = namesOf(devices).join(' or ');
  if (/unavailable|resource busy/i.test(cause) || hostError.code === DEVICE_IN_USE)
    return { kind: 'busy', message: `${name} is busy: another program is using it.` };
  if (hostError.code === ACCESS_DENIED)
    return {
      kind: 'refused',
      message: `Windows denies access to ${name}. Allow it in Settings › Privacy › Microphone.`,
    };
  if (/sample rate/i.test(cause)) {
    const ownRate = devices.map((device) => device.defaultSampleRate).find((rate) => rate !== sampleRate);
    return {
      kind: 'refused',
      message: `${name} refuses ${sampleRate} Hz.`,
      ...(ownRate && {
        remedy: {
          label: `Use ${ownRate} Hz`,
          settings: { sampleRate: ownRate === devices[0].defaultSampleRate ? null : ownRate },
        },
      }),
    };
  }
  const counts = [input && `${input.openChannels} in`, output && `${output.openChannels} out`].filter(
    Boolean,
  );
  return {
    kind: 'refused',
    message: /channel/i.test(cause)
      ? `${name} refuses this number of channels: ${counts.join(' and ')}.`
      : `${name} would not open at ${sampleRate} Hz with blocks of ${blockFrames} frames: ${cause}.`,
    remedy: { label: 'Use the default settings', settings: DEFAULT_AUDIO_SETTINGS },
  };
}
