/**
 * Finds the underruns that a host does not report. After a stall the loop writes its backlog at once, and the output
 * takes a whole buffer at once only if it had run empty.
 */
export class UnderrunWatch {
  private lastSeconds = -Infinity;
  private burstFrames = 0;
  private hasReported = false;

  constructor(
    private readonly bufferFrames: number,
    private readonly blockFrames: number,
    private readonly sampleRate: number,
  ) {}

  /** Call it after each write, with the time in `now[0]`. It returns true once for each underrun. */
  add(now: Float64Array, roomFrames: number): boolean {
    if ((now[0] - this.lastSeconds) * this.sampleRate > this.blockFrames / 2) {
      this.burstFrames = 0;
      this.hasReported = false;
    }
    this.lastSeconds = now[0];
    this.burstFrames += this.blockFrames;
    if (this.hasReported || this.burstFrames + roomFrames < this.bufferFrames) return false;
    return (this.hasReported = true);
  }
}
