/** Bits of a WAV's channel mask. */
const LOW_FREQUENCY = 0x8;
/** The back and side speakers, and those above the back. */
const SURROUNDS = 0x10 | 0x20 | 0x100 | 0x200 | 0x400 | 0x8000 | 0x10000 | 0x20000;
/** What a file with no mask is taken for: 5.0, 5.1, 6.1 and 7.1. Fewer or more channels all count alike. */
const USUAL_MASKS: Partial<Record<number, number>> = { 5: 0x37, 6: 0x3f, 7: 0x70f, 8: 0x63f };

/** Each channel's weight in a loudness. BS.1770 leaves out the LFE and lifts the surrounds. */
export function weightsOf(channels: number, channelMask = 0): number[] {
  let mask = channelMask || (USUAL_MASKS[channels] ?? 0);
  return Array.from({ length: channels }, () => {
    const speaker = mask & -mask;
    mask ^= speaker;
    return speaker === LOW_FREQUENCY ? 0 : speaker & SURROUNDS ? 1.41 : 1;
  });
}
