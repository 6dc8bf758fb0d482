import { finiteOrZero, type Planes } from '../../../dsp/core/audio.js';
import { METERED_CHANNELS } from '../../../ipc/frame.js';
import type { ChannelPair, Endpoint } from '../devices/route.js';
import { TAP_HEADER } from '../shared/layout.js';

const MUTE_FADE_MS = 30;

/** Takes two channels out of an interleaved block. One channel named twice is heard in both ears. */
export function readChannels(
  block: Float32Array,
  stride: number,
  channels: ChannelPair,
  planes: Planes,
): void {
  for (let side = 0; side < 2; side++) {
    const plane = planes[side];
    for (let i = 0, at = channels[side]; i < plane.length; i++, at += stride)
      plane[i] = finiteOrZero(block[at]);
  }
}

/** Puts the peak of each channel of an interleaved block in a header of the tap. */
export function reportChannelPeaks(
  block: Float32Array,
  { openChannels: stride, device }: Endpoint,
  header: Float64Array,
): void {
  const channels = Math.min(stride, device.inputChannels, METERED_CHANNELS);
  header[TAP_HEADER.channels] = channels;
  for (let channel = 0; channel < channels; channel++) {
    let peak = 0;
    for (let at = channel; at < block.length; at += stride) {
      const size = Math.abs(block[at]);
      if (size > peak) peak = size;
    }
    header[TAP_HEADER.channelPeaks + channel] = Math.min(1, peak);
  }
}

/** The last step before a device: a fade for the mute, and a hard limit at full scale. It starts silent. */
export class DeviceOutput {
  /** How many blocks in a row have been muted throughout, up to a few. */
  silentBlocks = 0;
  private readonly fadeFrames: number;
  private fadePosition = 0;

  constructor(
    private readonly endpoint: Endpoint,
    sampleRate: number,
  ) {
    this.fadeFrames = Math.round((MUTE_FADE_MS * sampleRate) / 1000);
  }

  /** The higher of the two envelopes, as control voltage. It takes no fade, and no notice of the mute. */
  writeEnvelope(envelopes: Planes, block: Float32Array): void {
    const { envelopeChannel, openChannels } = this.endpoint;
    if (envelopeChannel === undefined) return;
    const left = envelopes[0];
    const right = envelopes[1];
    for (let i = 0, at = envelopeChannel; i < left.length; i++, at += openChannels)
      block[at] = Math.min(1, Math.max(left[i], right[i]));
  }

  write(planes: Planes, block: Float32Array, muted: boolean): void {
    const { channels, openChannels } = this.endpoint;
    const isMono = channels[0] === channels[1];
    this.silentBlocks = muted && this.fadePosition === 0 ? Math.min(100, this.silentBlocks + 1) : 0;
    const left = planes[0];
    const right = planes[1];
    for (let i = 0, at = 0; i < left.length; i++, at += openChannels) {
      this.fadePosition = muted
        ? Math.max(0, this.fadePosition - 1)
        : Math.min(this.fadeFrames, this.fadePosition + 1);
      // Squared, so that it is still next to nothing when a new engine's first frames arrive.
      const gain = (this.fadePosition / this.fadeFrames) * (this.fadePosition / this.fadeFrames);
      block[at + channels[1]] = Math.max(-1, Math.min(1, gain * right[i]));
      block[at + channels[0]] = Math.max(
        -1,
        Math.min(1, gain * (isMono ? (left[i] + right[i]) / 2 : left[i])),
      );
    }
  }
}
