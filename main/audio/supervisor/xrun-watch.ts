import { MAX_BLOCK_FRAMES, SAFETY_BLOCKS, type AudioSettings, type Remedy } from '../../../ipc/audio.js';

const REPEAT_COUNT = 3;
const REPEAT_WINDOW_MS = 60_000;

/** Detects repeated xruns, so that a single one brings no message. */
export class XrunWatch {
  private timesMs: number[] = [];

  /** Records an xrun, and returns whether they now repeat. */
  add(nowMs: number): boolean {
    this.timesMs = [...this.timesMs, nowMs]
      .filter((ms) => nowMs - ms < REPEAT_WINDOW_MS)
      .slice(-REPEAT_COUNT);
    return this.timesMs.length === REPEAT_COUNT;
  }
}

export function largerBuffer({ driver, safetyBlocks, blockFrames }: AudioSettings): Remedy | null {
  const moreBlocks = driver === 'direct' && SAFETY_BLOCKS.find((blocks) => blocks > safetyBlocks);
  if (moreBlocks)
    return { label: `Use a buffer of ${moreBlocks} blocks`, settings: { safetyBlocks: moreBlocks } };
  return 2 * blockFrames <= MAX_BLOCK_FRAMES
    ? { label: `Use blocks of ${2 * blockFrames} frames`, settings: { blockFrames: 2 * blockFrames } }
    : null;
}
