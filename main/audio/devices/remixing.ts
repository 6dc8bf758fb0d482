// Whether a stream's channels reach the device one to one, or are mixed by the system.
import type { Device } from '../../../ipc/audio.js';
import type { Side } from '../../../ipc/devices.js';
import { factsOf } from '../portaudio/host-apis.js';

/** ALSA's converting plug-ins offer at least this many channels, whatever the real device has. */
const PLUG_IN_CHANNELS = 32;

export const isRemixed = (device: Device, side: Side): boolean =>
  device.isRemixed === true ||
  factsOf(device.hostApi).remixes === true ||
  (device.hostApi === 'ALSA' &&
    device[`${side}Channels`] >= PLUG_IN_CHANNELS &&
    !device.name.includes('(hw:'));
