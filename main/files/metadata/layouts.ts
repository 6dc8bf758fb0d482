// Speaker layouts, as the bits of a WAV's channel mask.

/** By the number of channels: what a FLAC means when it does not say. */
export const FLAC_MASKS: readonly number[] = [0, 0x4, 0x3, 0x7, 0x33, 0x607, 0x60f, 0x70f, 0x63f];

/** The same for Vorbis and Opus, once the reader has put their channels in WAV order. */
export const OGG_MASKS: readonly number[] = [0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

/** Whether a mask says more than "mono" or "stereo". */
export const isWorthStating = (mask: number, channels: number): boolean =>
  mask !== 0 && (channels > 2 || mask !== FLAC_MASKS[channels]);

export const CORE_AUDIO_BITMAP = 1 << 16;
/** Those of Core Audio's named layouts whose channels are in WAV order. */
const CORE_AUDIO_MASKS: Readonly<Record<number, number>> = {
  100: 0x4,
  101: 0x3,
  108: 0x33,
  113: 0x7,
  115: 0x107,
  117: 0x607,
  121: 0x60f,
  131: 0x103,
  132: 0x603,
  133: 0xb,
  134: 0x10b,
  136: 0xf,
  137: 0x10f,
};

/** The mask of an AIFF's `CHAN` chunk, if its channels are in an order that a mask can state. */
export function maskOfChan(chan: Buffer): number | undefined {
  const tag = chan.readUInt32BE(0);
  if (tag === CORE_AUDIO_BITMAP) return chan.readUInt32BE(4);
  if (tag !== 0) return CORE_AUDIO_MASKS[tag >>> 16];
  let mask = 0;
  for (let i = 0; i < chan.readUInt32BE(8); i++) {
    const label = chan.readUInt32BE(12 + 20 * i);
    if (label < 1 || label > 18 || 2 ** (label - 1) <= mask) return undefined;
    mask += 2 ** (label - 1);
  }
  return mask;
}
