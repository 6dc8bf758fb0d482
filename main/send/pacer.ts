import { SENDS_PER_SECOND } from '../../ipc/send.js';

const BEAT_MS = 1000 / SENDS_PER_SECOND;
/** After this long without a value the audio is taken to be gone, and so is its envelope. */
const HOLD_BEATS = 60;
/** Values that waited through all of this many beats are only delay. */
const REVIEW_BEATS = 100;
/** A late timer is made up for, but not a stalled process. */
const MAX_LATE_MS = 50;

/** Values come in bursts, a block at a time. This hands them on evenly, with the least delay that the bursts allow. */
export class Pacer {
  private readonly queue: number[] = [];
  private timer: NodeJS.Timeout | undefined;
  private dueMs = 0;
  private value = 0;
  private emptyBeats = 0;
  private beats = 0;
  private leastWaiting = Infinity;

  constructor(private readonly emit: (value: number) => void) {}

  /** The first value starts the beat. */
  add(values: readonly number[]): void {
    this.queue.push(...values);
    if (this.timer || this.queue.length === 0) return;
    this.dueMs = performance.now();
    this.run();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.queue.length = 0;
  }

  private run(): void {
    const nowMs = performance.now();
    if (nowMs - this.dueMs > MAX_LATE_MS) this.dueMs = nowMs;
    for (; this.dueMs <= nowMs + 1; this.dueMs += BEAT_MS) this.emit(this.next());
    this.timer = setTimeout(() => this.run(), this.dueMs - nowMs);
  }

  private next(): number {
    const { queue } = this;
    this.leastWaiting = Math.min(this.leastWaiting, queue.length);
    let count = 1;
    if (++this.beats % REVIEW_BEATS === 0) {
      count = Math.max(1, this.leastWaiting);
      this.leastWaiting = Infinity;
    }
    this.emptyBeats = queue.length > 0 ? 0 : this.emptyBeats + 1;
    // Where values are merged, the peak among them survives.
    if (queue.length > 0) this.value = queue.splice(0, count).reduce((a, b) => Math.max(a, b));
    else if (this.emptyBeats > HOLD_BEATS) this.value = 0;
    return this.value;
  }
}
