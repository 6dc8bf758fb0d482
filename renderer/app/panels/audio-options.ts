// The entries of the audio dialog's menus. Each menu also holds the saved value, even when it is not on offer.
import { SAFETY_BLOCKS, type Device, type DriverName } from '../../../ipc/audio.js';

export type Options<T> = (readonly [value: T, label: string])[];

function including<T>(options: Options<T>, value: T, label: string): Options<T> {
  return options.some(([option]) => JSON.stringify(option) === JSON.stringify(value))
    ? options
    : [...options, [value, label]];
}

/** `usual` is what the system's default is. `meant` is the name that the chosen one now goes by, as after a replug. */
export function nameOptions(
  names: string[],
  chosen: string | null,
  usual: string | undefined,
  meant = chosen,
): Options<string | null> {
  const options: Options<string | null> = [
    [null, usual ? `System default (${usual})` : 'System default'],
    ...[...new Set(names)].map((name) => [name === meant ? (chosen ?? name) : name, name] as const),
  ];
  return including(options, chosen, `${chosen} (not connected)`);
}

/** Pairs first, then single channels. */
export function channelOptions(
  device: Device | undefined,
  side: 'input' | 'output',
  chosen: number[] | null,
  none: string,
): Options<number[] | null> {
  const singles = Array.from({ length: Math.min(64, device?.[`${side}Channels`] ?? 0) }, (_, i) => [i + 1]);
  const pairs = singles.filter(([channel]) => channel % 2 === 0).map(([channel]) => [channel - 1, channel]);
  const label = (channels: number[]) =>
    channels.length === 1 ? `${channels[0]} (mono)` : channels.join(' + ');
  const options: Options<number[] | null> = [
    [null, none],
    ...[...pairs, ...singles].map((channels) => [channels, label(channels)] as const),
  ];
  return including(options, chosen, label(chosen ?? []));
}

export function rateOptions(chosen: number | null): Options<number | null> {
  const rates = [44100, 48000, 88200, 96000, 176400, 192000].map(
    (rate) => [rate, `${rate / 1000} kHz`] as const,
  );
  return including<number | null>([[null, "The device's own"], ...rates], chosen, `${chosen} Hz`);
}

export function blockOptions(chosen: number): Options<number> {
  return including(
    [32, 64, 128, 256, 512, 1024, 2048, 4096].map((frames) => [frames, `${frames} frames`]),
    chosen,
    `${chosen} frames`,
  );
}

const DRIVER_OPTIONS: Options<DriverName> = [
  ['naudiodon', 'Standard'],
  ['direct', 'Direct'],
  ['silent', 'No audio device'],
];

export const DRIVER_NOTES: Record<DriverName, string> = {
  naudiodon: 'Works on every host API. If the sound drops out, use a larger block size.',
  direct:
    'Less latency than Standard on most host APIs, but more on JACK and Core Audio. If the sound drops out, use a larger safety buffer.',
  silent: 'No input or output is opened, so there is no sound. The meters still work.',
};

export const driverOptions = (chosen: DriverName, allowsDirect: boolean): Options<DriverName> =>
  DRIVER_OPTIONS.filter(([driver]) => driver !== 'direct' || allowsDirect || driver === chosen);

export function safetyOptions(chosen: number): Options<number> {
  return including(
    SAFETY_BLOCKS.map((blocks) => [blocks, `${blocks} blocks`]),
    chosen,
    `${chosen} blocks`,
  );
}
