// The envelope as control voltage is DC, so it must reach only the output that was chosen.
import type { AudioSettings, Device } from '../../../ipc/audio.js';
import { FaultError } from '../shared/fault-error.js';
import { isRemixed } from './remixing.js';

function refusalReason(
  channel: number,
  soundChannels: readonly number[],
  device: Device,
): string | undefined {
  const { name, hostApi, outputChannels } = device;
  if (soundChannels.includes(channel))
    return `Output channel ${channel} carries the sound, so it cannot carry the envelope too.`;
  if (channel > outputChannels)
    return `"${name}" has ${outputChannels} output channels, so there is no channel ${channel} for the envelope.`;
  if (device.isRemixed)
    return `${hostApi} may mix channel ${channel} of "${name}" into the speakers, because of the device's channel layout, so it cannot carry the envelope. Choose another profile for the card, or its hw: device on ALSA.`;
  if (isRemixed(device, 'output'))
    return `"${name}" on ${hostApi} may mix channel ${channel} into the speakers, so it cannot carry the envelope. Choose the interface itself, or another host API.`;
  return undefined;
}

/** Throws unless the channel is free and stays separate from the others. Channels are counted from 1. */
export function checkEnvelopeChannel(
  channel: number,
  soundChannels: readonly number[],
  device: Device,
): void {
  const message = refusalReason(channel, soundChannels, device);
  if (message)
    throw new FaultError({
      kind: 'refused',
      message,
      remedy: { label: 'Turn the envelope channel off', settings: { envelopeChannel: null } },
    });
}

/**
 * The settings to store after a change. Changing the output turns the envelope channel off. Choosing a channel
 * stores the output in use, since the system's default may be another device next time.
 */
export function tieEnvelopeToDevice(
  before: AudioSettings,
  next: AudioSettings,
  inUse: Device | null | undefined,
): AudioSettings {
  if (next.envelopeChannel === null) return next;
  if (next.outputDevice !== before.outputDevice || next.hostApi !== before.hostApi)
    return next.envelopeChannel === before.envelopeChannel ? { ...next, envelopeChannel: null } : next;
  return { ...next, outputDevice: next.outputDevice ?? inUse?.id ?? inUse?.name ?? null };
}
