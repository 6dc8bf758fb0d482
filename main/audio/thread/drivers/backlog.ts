const WINDOW_BLOCKS = 12;

/**
 * Finds input that has piled up for good. After a late turn there is as much room in the output as there is input
 * waiting, and the loop catches up by itself. Any input beyond that room only lengthens the round trip.
 */
export class BacklogWatch {
  /** False until the first window has passed, which is the time for both sides to start. */
  hasSettled = false;
  private blocks = 0;
  private leastFrames = 0;

  constructor(private readonly blockFrames: number) {}

  /** Call it after each write. It returns how many blocks to read and drop. */
  add(waitingFrames: number, roomFrames: number): number {
    const excess = Math.max(0, waitingFrames - roomFrames);
    this.leastFrames = this.blocks === 0 ? excess : Math.min(this.leastFrames, excess);
    if (++this.blocks < WINDOW_BLOCKS) return 0;
    this.blocks = 0;
    this.hasSettled = true;
    return Math.floor(this.leastFrames / this.blockFrames);
  }
}
