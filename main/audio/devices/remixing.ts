// Whether a stream's channels are the device's own, one to one, or are mixed on the way.
import type { Device } from '../../../ipc/audio.js';
import type { Side } from '../../../ipc/devices.js';
import { factsOf } from '../portaudio/host-apis.js';

/** ALSA's converting plug-ins show by offering at least this many channels, whatever is behind them. */
const PLUG_IN_CHANNELS = 32;

export const isRemixed = (device: Device, side: Side): boolean =>
  device.isRemixed === true ||
  factsOf(device.hostApi).remixes === true ||
  (device.hostApi === 'ALSA' &&
    device[`${side}Channels`] >= PLUG_IN_CHANNELS &&
    !device.name.includes('(hw:'));
