import { readClock } from './clock.js';

/** Times a stretch of under a second, without allocating. */
export class Stopwatch {
  private readonly seconds = new Float64Array(2);

  start(): void {
    readClock(this.seconds, 0);
  }

  /** A whole number, which needs no box. The system's clock may be set meanwhile. */
  get elapsedNs(): number {
    readClock(this.seconds, 1);
    return Math.max(0, Math.min(1e9, 1e9 * (this.seconds[1] - this.seconds[0]))) | 0;
  }
}
