import { COLUMN, COLUMNS_PER_SECOND } from '../../ipc/frame.js';

const LONGEST_SPAN_SECONDS = 30;
const CAPACITY = (LONGEST_SPAN_SECONDS + 1) * COLUMNS_PER_SECOND;

/** The scope's columns, numbered from the first that ever came. The newest 30 s are kept. */
export class ScopeHistory {
  constructor(
    private readonly values = new Float32Array(CAPACITY * COLUMN.length),
    public count = 0,
  ) {}

  add(columns: Float32Array): void {
    for (let at = 0; at < columns.length; at += COLUMN.length) {
      this.values.set(columns.subarray(at, at + COLUMN.length), (this.count++ % CAPACITY) * COLUMN.length);
    }
  }

  /** Empty columns for the time that the window was hidden, so that older ones keep their place in time. */
  addGap(seconds: number): void {
    this.add(new Float32Array(Math.min(CAPACITY, Math.round(seconds * COLUMNS_PER_SECOND)) * COLUMN.length));
  }

  /** The largest value of a field from column `start` up to `end`, so that thinning hides no peak. */
  largest(field: number, start: number, end: number): number {
    let largest = 0;
    for (
      let column = Math.max(0, start, this.count - CAPACITY);
      column < Math.min(end, this.count);
      column++
    ) {
      largest = Math.max(largest, this.values[(column % CAPACITY) * COLUMN.length + field]);
    }
    return largest;
  }

  copy(): ScopeHistory {
    return new ScopeHistory(this.values.slice(), this.count);
  }
}
