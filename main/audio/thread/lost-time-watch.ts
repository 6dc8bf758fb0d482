/** A thread's wake-ups do not tell a shorter loss from chance. */
const MIN_LOSS_SECONDS = 0.0015;
const [READING_SECONDS, MIN_READING_BURSTS] = [0.125, 2];
/** Lost time shows this many readings after the break that it caused. */
const SAME_BREAK_READINGS = 3;

/** How many blocks make one reading, on a device that delivers once in `burstSeconds`. */
export const blocksAReading = (blockSeconds: number, burstSeconds: number): number =>
  Math.ceil(
    Math.max(READING_SECONDS, MIN_READING_BURSTS * Math.max(blockSeconds, burstSeconds)) / blockSeconds,
  );

/**
 * Finds the periods that a device skips without reporting an xrun. Its offset, which is the time less the audio that it
 * has carried, then steps up and stays there. After a late wake-up with no loss, it comes back.
 */
export class LostTimeWatch {
  /** The least offset since the last reading. A thread can wake late but never early, so that one is true. */
  offsetSeconds = Infinity;
  private lastSeconds = Infinity;
  private steadySeconds = Infinity;
  private readingsSinceBreak = 0;
  private readonly thresholdSeconds: number;

  constructor(periodSeconds: number, jitterPeriods: number) {
    this.thresholdSeconds = Math.max(MIN_LOSS_SECONDS, (0.5 + jitterPeriods) * periodSeconds);
  }

  /** A break has been counted elsewhere, so the time that it cost is not another. */
  noteBreak(): void {
    this.readingsSinceBreak = 0;
  }

  /** Ends a reading, and returns whether time has been lost. */
  takeReading(): boolean {
    const steadySeconds = Math.min(this.offsetSeconds, this.lastSeconds);
    this.lastSeconds = this.offsetSeconds;
    this.offsetSeconds = Infinity;
    if (steadySeconds === Infinity) return false;
    const hasLost = steadySeconds - this.steadySeconds > this.thresholdSeconds;
    this.steadySeconds = steadySeconds;
    return ++this.readingsSinceBreak > SAME_BREAK_READINGS && hasLost;
  }
}
