/** A thread's wake-ups do not tell a shorter loss from chance. */
const MIN_LOSS_SECONDS = 0.0015;

/**
 * Finds the periods that a device skips without reporting an xrun. Its offset, which is the time less the audio that it
 * has carried, then steps up and stays there. After a late wake-up with no loss, it comes back.
 */
export class LostTimeWatch {
  /** The least offset since the last reading. A thread can wake late but never early, so that one is true. */
  offsetSeconds = Infinity;
  private lastSeconds = Infinity;
  private steadySeconds = Infinity;
  private readonly thresholdSeconds: number;

  constructor(periodSeconds: number, jitterPeriods: number) {
    this.thresholdSeconds = Math.max(MIN_LOSS_SECONDS, (0.5 + jitterPeriods) * periodSeconds);
  }

  /** Ends a reading, and returns whether time has been lost. */
  takeReading(): boolean {
    const steadySeconds = Math.min(this.offsetSeconds, this.lastSeconds);
    this.lastSeconds = this.offsetSeconds;
    this.offsetSeconds = Infinity;
    if (steadySeconds === Infinity) return false;
    const hasLost = steadySeconds - this.steadySeconds > this.thresholdSeconds;
    this.steadySeconds = steadySeconds;
    return hasLost;
  }
}
