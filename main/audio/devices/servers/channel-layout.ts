// A sound server matches a stream's channels to a device's by speaker position, and mixes those that do not match.
// ALSA's plug-ins choose a stream's positions from its channel count alone, so the count is all that we can choose.

/** `pipewire-pulse` is PipeWire reached through ALSA's `pulse` plug-in. */
export type ServerKind = 'pipewire' | 'pipewire-pulse' | 'pulseaudio';

/** How to open a device so that each channel stays separate. */
export interface ChannelPlan {
  /** How many of the device's channels can be used. */
  readonly channels: number;
  /** How many the stream opens. Any beyond the device's own are not linked. */
  readonly streamChannels: number;
  /** Whether PipeWire must link port to port, and not mix. */
  readonly needsDirectLinks: boolean;
  /** Whether no stream can keep the channels separate. */
  readonly isRemixed: boolean;
}

const ALSA_POSITIONS = ['FL', 'FR', 'RL', 'RR', 'FC', 'LFE', 'SL', 'SR'];
/** The channel counts for which the plug-ins have a speaker layout, largest first. */
const ALSA_LAYOUTS = [8, 6, 5, 4, 2];

const isAux = (position: string): boolean => position.startsWith('AUX');

/** From `FL,FR` or `front-left,front-right`. */
const positionsOf = (channelMap: string): string[] =>
  (channelMap.match(/[\w-]+/g) ?? []).map((name) =>
    (name.includes('-') ? name.replace(/(\w)\w*-?/g, '$1') : name).toUpperCase(),
  );

export function planChannels(kind: ServerKind, channels: number, channelMap: string): ChannelPlan {
  const plain = { channels, streamChannels: channels, needsDirectLinks: false, isRemixed: false };
  if (channels < 2) return plain;
  const positions = positionsOf(channelMap);
  if (positions.length !== channels) return { ...plain, isRemixed: channels > 2 };

  const speakers = ALSA_POSITIONS.slice(
    0,
    ALSA_LAYOUTS.find((count) => count <= channels),
  );
  const hasAll = (wanted: string[]) => wanted.every((position) => positions.includes(position));
  if (speakers.length === channels && hasAll(speakers)) return plain;

  // Beyond a speaker layout, the `pulse` plug-in calls its channels AUX0 onwards.
  const extras = Array.from({ length: channels - speakers.length }, (_, i) => `AUX${i}`);
  if (kind === 'pulseaudio') return { ...plain, isRemixed: !hasAll([...speakers, ...extras]) };

  // PipeWire links speaker positions to AUX channels in order, and a rear pair to a side pair.
  const linked = { ...plain, needsDirectLinks: true };
  const canLink =
    positions.every(isAux) || hasAll(speakers) || hasAll(speakers.map((name) => name.replace(/^R/, 'S')));
  if (canLink && speakers.length === channels) return linked;
  // It drops the AUX channels of a stream that also has speaker positions, so those are not offered.
  if (kind === 'pipewire-pulse')
    return canLink
      ? { ...linked, channels: speakers.length, streamChannels: speakers.length }
      : { ...plain, isRemixed: true };

  // For any other count the `pipewire` plug-in gives no positions, and the channels are linked in order.
  if (positions.some(isAux) && !positions.every(isAux)) return { ...plain, isRemixed: true };
  let streamChannels = channels;
  while (ALSA_LAYOUTS.includes(streamChannels)) streamChannels++;
  return { ...linked, streamChannels };
}
