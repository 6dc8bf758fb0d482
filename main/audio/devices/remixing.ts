// Whether a stream's channels are the device's own, one to one, or are mixed on the way.
import type { Device } from '../../../ipc/audio.js';
import type { Side } from '../../../ipc/devices.js';
import { factsOf } from '../portaudio/host-apis.js';

/** ALSA's converting plug-ins show by offering at least this many channels, whatever is behind them. */
const PLUG_IN_CHANNELS = 32;
/** The speakers that ALSA's plug-ins declare to a sound server, for as many channels as a stream has. */
const ALSA_POSITIONS = ['FL', 'FR', 'RL', 'RR', 'FC', 'LFE', 'SL', 'SR'];

export const isRemixed = (device: Device, side: Side): boolean =>
  device.isRemixed === true ||
  factsOf(device.hostApi).remixes === true ||
  (device.hostApi === 'ALSA' &&
    device[`${side}Channels`] >= PLUG_IN_CHANNELS &&
    !device.name.includes('(hw:'));

/** From a sound server's channel map, as `FL,FR` or `front-left,front-right`. Numbered channels are never mixed. */
export function isUnusualLayout(channelMap: string): boolean {
  const positions = (channelMap.match(/[\w-]+/g) ?? []).map((name) =>
    (name.includes('-') ? name.replace(/(\w)\w*-?/g, '$1') : name).toUpperCase(),
  );
  if (positions.length < 2 || positions.every((position) => position.startsWith('AUX'))) return false;
  const declared = ALSA_POSITIONS.slice(0, positions.length);
  return !positions.every((position) => declared.includes(position));
}
