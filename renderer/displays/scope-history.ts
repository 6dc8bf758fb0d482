import { COLUMN, COLUMNS_PER_SECOND } from '../../ipc/frame.js';

const LONGEST_SPAN_SECONDS = 30;
/** Half a cycle of 50 Hz. A level is the peak over this long, so that it bridges the waveform's zero crossings. */
const HOLD_SECONDS = 0.01;
/** Under −60 dBFS there is too little input to compare the output with. */
const QUIETEST_INPUT = 0.001;

/** The scope's columns, numbered from the first that ever came. Only the newest are kept. */
export class ScopeHistory {
  /** The oldest column that is kept. */
  first = 0;
  count = 0;
  private readonly capacity: number;
  private readonly values: Float32Array;

  constructor(
    readonly perSecond = COLUMNS_PER_SECOND,
    private readonly fields: number = COLUMN.length,
    private readonly keptSeconds = LONGEST_SPAN_SECONDS + 1,
  ) {
    this.capacity = keptSeconds * perSecond;
    this.values = new Float32Array(this.capacity * fields);
  }

  /** There must be no more than are kept. */
  add(columns: Float32Array): void {
    const at = (this.count % this.capacity) * this.fields;
    const room = this.values.length - at;
    this.values.set(columns.subarray(0, room), at);
    this.values.set(columns.subarray(room));
    this.count += columns.length / this.fields;
    this.first = Math.max(this.first, this.count - this.capacity);
  }

  /** Empty columns for the time that the window was hidden, so that older ones keep their place in time. */
  addGap(seconds: number): void {
    this.add(new Float32Array(Math.min(this.capacity, Math.round(seconds * this.perSecond)) * this.fields));
  }

  /** Marks a field as not measured. */
  forget(field: number): void {
    for (let at = field; at < this.values.length; at += this.fields) this.values[at] = NaN;
  }

  at(field: number, column: number): number {
    if (column < this.first || column >= this.count) return 0;
    return this.values[(column % this.capacity) * this.fields + field];
  }

  /** The largest value of a field from column `start` up to `end`, so that thinning hides no peak. */
  largest(field: number, start: number, end: number): number {
    let largest = 0;
    for (let column = start; column < end; column++) largest = Math.max(largest, this.at(field, column));
    return largest;
  }

  /** A waveform's level at a column. The lower of the peaks before and after it is right on a rise and on a fall. */
  levelAt(field: number, column: number): number {
    const hold = HOLD_SECONDS * this.perSecond;
    return Math.min(
      this.largest(field, column - hold, column + 1),
      this.largest(field, column, column + hold + 1),
    );
  }

  /** The output's peak over the input's, without the gains that only set the level. */
  gain(start: number, end: number): number {
    const from = Math.min(start, end - HOLD_SECONDS * this.perSecond);
    const [input, output] = [this.largest(COLUMN.wave, from, end), this.largest(COLUMN.bare, from, end)];
    return input < QUIETEST_INPUT && !Number.isNaN(output) ? 1 : output / input;
  }

  copy(): ScopeHistory {
    const copy = new ScopeHistory(this.perSecond, this.fields, this.keptSeconds);
    copy.values.set(this.values);
    return Object.assign(copy, { first: this.first, count: this.count });
  }
}
