const WINDOW_BLOCKS = 12;

/**
 * Keeps the round trip at the length of the output's buffer. After a late block there is as much room in the output as
 * there is input waiting, and the loop catches up by itself. If the two keep differing, one side has started early,
 * has lost frames or has a faster clock.
 */
export class Balance {
  /** False until the first window has passed, which is the time for both sides to start. */
  hasSettled = false;
  private isStarting = true;
  private blocks = 0;
  private minExcessFrames = 0;
  private maxExcessFrames = 0;

  constructor(
    private readonly blockFrames: number,
    private readonly jitterBlocks = 0,
  ) {}

  /** The two sides have been started again, so the next correction is exact. */
  restart(): void {
    this.isStarting = true;
    this.blocks = 0;
  }

  /** Call it after each write. It returns how many blocks of input to drop, or minus how many of silence to add. */
  add(waitingFrames: number, roomFrames: number): number {
    const excess = waitingFrames - roomFrames;
    this.minExcessFrames = this.blocks === 0 ? excess : Math.min(this.minExcessFrames, excess);
    this.maxExcessFrames = this.blocks === 0 ? excess : Math.max(this.maxExcessFrames, excess);
    if (++this.blocks < WINDOW_BLOCKS) return 0;
    const blocks =
      ((Math.max(0, this.minExcessFrames) + Math.min(0, this.maxExcessFrames)) / this.blockFrames) | 0;
    // A correction is a gap in the sound, so jitter alone must not cause one.
    const isJitter = !this.isStarting && Math.abs(blocks) <= this.jitterBlocks;
    this.blocks = 0;
    this.hasSettled = true;
    this.isStarting = false;
    return isJitter ? 0 : blocks;
  }
}
