/** Bits of a WAV's channel mask. */
const [LOW_FREQUENCY, BACKS, SIDES] = [0x8, 0x10 | 0x20, 0x200 | 0x400];
/** What a file with no mask is taken for: 5.0, 5.1, 6.1 and 7.1. Fewer or more channels all count alike. */
const USUAL_MASKS: Partial<Record<number, number>> = { 5: 0x37, 6: 0x3f, 7: 0x70f, 8: 0x63f };

/**
 * Each channel's weight in a loudness. BS.1770 leaves out the LFE, and lifts the speakers at ear height from 60° to 120°.
 * Those are the sides. In a layout with none, such as 5.1, the backs stand there, at 110°.
 */
export function weightsOf(channels: number, channelMask = 0): number[] {
  let mask = channelMask || (USUAL_MASKS[channels] ?? 0);
  const surrounds = mask & SIDES ? SIDES : BACKS;
  return Array.from({ length: channels }, () => {
    const speaker = mask & -mask;
    mask ^= speaker;
    return speaker === LOW_FREQUENCY ? 0 : speaker & surrounds ? 1.41 : 1;
  });
}
