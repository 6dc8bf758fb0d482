// Turns the system's list of devices into the list that users choose from.
import type { Device } from '../../../ipc/audio.js';
import { factsOf } from '../portaudio/host-apis.js';
import type { FoundDevice } from '../portaudio/portaudio.js';

/** Whether two devices have the same name, host API and direction. An input and an output may share a name. */
export const hasSameName = (a: FoundDevice, b: FoundDevice): boolean =>
  a.name === b.name &&
  a.hostApi === b.hostApi &&
  (a.inputChannels * b.inputChannels > 0 || a.outputChannels * b.outputChannels > 0);

/** Sorts the preferred host API first, numbers duplicate names and corrects rates. `index` is the position in `found`. */
export function arrangeDevices(found: readonly FoundDevice[]): { device: Device; index: number }[] {
  const rankOf = ({ hostApi }: FoundDevice) => factsOf(hostApi).rank;
  const ranked = found
    .map((device, index) => ({ device, index }))
    .sort((a, b) => rankOf(b.device) - rankOf(a.device));
  const preferred = ranked
    .map(({ device }) => device)
    .filter(({ hostApi }, _, [first]) => hostApi === first.hostApi);

  return ranked.map(({ device, index }) => {
    const duplicates = found.slice(0, index).filter((other) => hasSameName(other, device)).length;
    return {
      index,
      device: {
        ...device,
        name: duplicates > 0 ? `${device.name} #${duplicates + 1}` : device.name,
        defaultSampleRate: actualRateOf(device, preferred),
        isOnDefaultApi: preferred.includes(device),
        allowsDirect: factsOf(device.hostApi).blocking !== null,
      },
    };
  });
}

/** MME and DirectSound report 44.1 kHz for every device, so use WASAPI's rate. MME also truncates names. */
function actualRateOf(device: FoundDevice, preferred: readonly FoundDevice[]): number {
  if (factsOf(device.hostApi).otherRates !== 'hidden') return device.defaultSampleRate;
  const sameSide = preferred.filter((other) => other.inputChannels > 0 === device.inputChannels > 0);
  const same =
    sameSide.find((other) => other.name.startsWith(device.name)) ??
    sameSide.find((other) => other.isDefaultInput || other.isDefaultOutput);
  return (same ?? device).defaultSampleRate;
}
