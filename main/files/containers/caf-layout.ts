// A CAF's "chan" chunk, as a WAV's mask. Channels are never moved, so a layout in another order gets no mask.

const BY_DESCRIPTIONS = 0;
const BY_BITMAP = 1;
const DESCRIPTION_BYTES = 20;
/** The first 18 channel labels, and the bits of the bitmap, are WAV's speakers in WAV's order. */
const SPEAKERS = 18;
/** By the top half of the layout's tag. */
const MASKS: Readonly<Record<number, number>> = {
  100: 0x4, // Mono
  101: 0x3, // Stereo
  102: 0x3, // Headphones
  108: 0x33, // Quadraphonic
  113: 0x7, // 3.0
  115: 0x107, // 4.0
  117: 0x37, // 5.0
  121: 0x3f, // 5.1
  125: 0x13f, // 6.1
  126: 0xff, // 7.1, with five in front
  128: 0x63f, // 7.1
  131: 0x103, // Stereo and one behind
  132: 0x33, // Stereo and two behind
  133: 0xb, // 2.1
  134: 0x10b, // 2.1 and one behind
  135: 0x3b, // 2.1 and two behind
  136: 0xf, // 3.1
  137: 0x10f, // 4.1
};

export const MAX_LAYOUT_BYTES = 12 + SPEAKERS * DESCRIPTION_BYTES;

function maskOfLabels(layout: Buffer): number | undefined {
  let mask = 0;
  for (let at = 12; at + DESCRIPTION_BYTES <= layout.length; at += DESCRIPTION_BYTES) {
    const label = layout.readUInt32BE(at);
    if (label < 1 || label > SPEAKERS || 1 << (label - 1) <= mask) return undefined;
    mask |= 1 << (label - 1);
  }
  return mask;
}

export function maskOfLayout(layout: Buffer | undefined, channels: number): number | undefined {
  if (!layout || layout.length < 12) return undefined;
  const tag = layout.readUInt16BE(0);
  const mask =
    tag === BY_DESCRIPTIONS ? maskOfLabels(layout) : tag === BY_BITMAP ? layout.readUInt32BE(4) : MASKS[tag];
  return mask?.toString(2).replaceAll('0', '').length === channels ? mask : undefined;
}
