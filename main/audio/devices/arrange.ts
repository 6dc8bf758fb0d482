// Makes the list that users choose from out of the one that the system gives.
import type { Device } from '../../../ipc/audio.js';
import { factsOf } from '../portaudio/host-apis.js';
import type { FoundDevice } from '../portaudio/portaudio.js';

/** Whether two devices compete for a name. An input and an output can share one. */
export const areNamesakes = (a: FoundDevice, b: FoundDevice): boolean =>
  a.name === b.name &&
  a.hostApi === b.hostApi &&
  (a.inputChannels * b.inputChannels > 0 || a.outputChannels * b.outputChannels > 0);

/** The preferred host API first, with twins numbered and rates that are true. `place` is where each stood before. */
export function arrangeDevices(found: readonly FoundDevice[]): { device: Device; place: number }[] {
  const rankOf = ({ hostApi }: FoundDevice) => factsOf(hostApi).rank;
  const ranked = found
    .map((device, place) => ({ device, place }))
    .sort((a, b) => rankOf(b.device) - rankOf(a.device));
  const preferred = ranked
    .map(({ device }) => device)
    .filter(({ hostApi }, _, [first]) => hostApi === first.hostApi);

  return ranked.map(({ device, place }) => {
    const twins = found.slice(0, place).filter((other) => areNamesakes(other, device)).length;
    return {
      place,
      device: {
        ...device,
        name: twins > 0 ? `${device.name} #${twins + 1}` : device.name,
        defaultSampleRate: trueRateOf(device, preferred),
        isOnDefaultApi: preferred.includes(device),
        allowsDirect: factsOf(device.hostApi).blocking !== null,
      },
    };
  });
}

/** A host API that hides rates says 44.1 kHz for all, and cuts names short. The same device under WASAPI tells. */
function trueRateOf(device: FoundDevice, preferred: readonly FoundDevice[]): number {
  if (factsOf(device.hostApi).otherRates !== 'hidden') return device.defaultSampleRate;
  const sameSide = preferred.filter((other) => other.inputChannels > 0 === device.inputChannels > 0);
  const same =
    sameSide.find((other) => other.name.startsWith(device.name)) ??
    sameSide.find((other) => other.isDefaultInput || other.isDefaultOutput);
  return (same ?? device).defaultSampleRate;
}
