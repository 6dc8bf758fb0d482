// Whether an input and an output are known to run on one clock.
import type { Device } from '../../../ipc/audio.js';
import { withoutMonitorSuffix } from './servers/server.js';

/** These drive all their devices from one clock, and resample the others themselves. */
const GRAPHS = ['PipeWire', 'JACK Audio Connection Kit'];

/** The sound card that a device is part of, as far as its name tells. */
function cardOf({ hostApi, name, id = '', masterId = id }: Device): string {
  // A PulseAudio device that is not hardware, and no filter on hardware, runs on the system's timer.
  if (hostApi === 'PulseAudio')
    return /^(?:alsa|bluez)_\w+\.(.+)\.[^.]+$/.exec(withoutMonitorSuffix(masterId))?.[1] ?? 'timer';
  if (hostApi === 'ALSA') return /\(hw:(\d+),\d+\)/.exec(name)?.[1] ?? name;
  // "Microphone (2- USB Audio)": Windows numbers the second card of a kind.
  if (hostApi === 'Windows WASAPI') return /\((.+)\)$/.exec(name)?.[1] ?? name;
  return name;
}

export const sharesClock = (input: Device, output: Device): boolean =>
  GRAPHS.includes(input.hostApi) || cardOf(input) === cardOf(output);
