// From the names in the settings to devices. The audio side and the Audio dialog must agree on it.
import type { AudioSettings, Device } from './audio.js';

export type Side = 'input' | 'output';

type Names = Pick<AudioSettings, 'hostApi' | 'inputDevice' | 'outputDevice'>;

/** A replug can change ALSA's card number, and the number that Windows puts before a name: `(hw:2,0)`, `(2- USB)`. */
const withoutSlot = (name: string): string =>
  name.replace(/\((plug)?hw:\d+,/, '(hw:,').replace(/\(\d+- /, '(');

/** Without regard to case, and by any whole word: `jack`, `wasapi`. */
export const isHostApi = (wanted: string, { hostApi }: Device): boolean =>
  ` ${hostApi.toLowerCase()} `.includes(` ${wanted.toLowerCase()} `);

/** The device that the settings mean, among those of one host API. */
export function findDevice(side: Side, names: Names, devices: readonly Device[]): Device | undefined {
  const name = names[`${side}Device`];
  const usable = devices.filter((device) => device[`${side}Channels`] > 0);
  if (name === null)
    return usable.find((device) => (side === 'input' ? device.isDefaultInput : device.isDefaultOutput));
  const moved = usable.filter((device) => withoutSlot(device.name) === withoutSlot(name));
  return (
    usable.find((device) => device.id === name) ??
    usable.find((device) => device.name === name) ??
    (moved.length === 1 ? moved[0] : undefined)
  );
}

/**
 * The devices of the host API to use: the chosen one, or else the first that has most of what is named. Devices
 * are listed with the preferred host API first.
 */
export function devicesInPlay(names: Names, devices: readonly Device[], sides: readonly Side[]): Device[] {
  const allowed = devices.filter((device) => names.hostApi === null || isHostApi(names.hostApi, device));
  const groups = [...new Set(allowed.map((device) => device.hostApi))].map((hostApi) =>
    allowed.filter((device) => device.hostApi === hostApi),
  );
  const named = sides.filter((side) => names[`${side}Device`] !== null);
  const scores = groups.map((group) => named.filter((side) => findDevice(side, names, group)).length);
  return groups[scores.indexOf(Math.max(...scores))] ?? [];
}
