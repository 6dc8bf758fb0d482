import { CHUNK_FRAMES } from '../core/audio.js';
import { instantiateKernels, type Address, type Kernels } from './kernels.js';

/** How far back a delay line reaches. The longest latency, at 16×, is 53 frames. */
export const HISTORY_FRAMES = 64;
const CACHE_LINE_BYTES = 64;
/** Filter state under this becomes 0, so that silence costs no more than music. */
const FLUSH_BELOW = 1e-15;

/** One chunk of a signal, as the kernels address it and as JavaScript sees it. */
export interface Track {
  readonly address: Address;
  readonly samples: Float32Array;
}

/** Numbers that a kernel keeps or reads. The address is a field, since V8 does not inline `byteOffset`. */
interface Numbers<Values> {
  readonly address: Address;
  readonly values: Values;
}
export type Floats = Numbers<Float32Array>;
export type Doubles = Numbers<Float64Array>;

export const delayedBy = (address: Address, frames: number): Address => address - 4 * frames;

export function flushDenormals(state: Float32Array | Float64Array): void {
  for (let i = 0; i < state.length; i++) if (Math.abs(state[i]) < FLUSH_BELOW) state[i] = 0;
}

/** The memory that the kernels work in. Everything is set aside during construction, and nothing is freed. */
export class Workspace {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  /** The start is left to the kernels' own constants. */
  private used = 2048;

  constructor(bytes: number) {
    ({ kernels: this.kernels, buffer: this.buffer } = instantiateKernels(bytes));
  }

  reserve(bytes: number): Address {
    const address = this.used;
    this.used += Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    if (this.used > this.buffer.byteLength) throw new RangeError('the DSP workspace is too small');
    return address;
  }

  track(historyFrames = 0): Track {
    const address = this.reserve(4 * (historyFrames + CHUNK_FRAMES)) + 4 * historyFrames;
    return { address, samples: new Float32Array(this.buffer, address, CHUNK_FRAMES) };
  }

  tracks(count: number): Track[] {
    return Array.from({ length: count }, () => this.track());
  }

  floats(count: number): Floats {
    const address = this.reserve(4 * count);
    return { address, values: new Float32Array(this.buffer, address, count) };
  }

  doubles(initial: readonly number[]): Doubles {
    const address = this.reserve(8 * initial.length);
    const values = new Float64Array(this.buffer, address, initial.length);
    values.set(initial);
    return { address, values };
  }
}

/** The state of a recursive filter, for each of some channels. There is room for an odd one out to be run as a pair. */
export class FilterState {
  readonly addresses: readonly Address[];
  private readonly values: Float64Array;

  constructor(workspace: Workspace, channels: number, doublesEach: number) {
    const { address, values } = workspace.doubles(
      new Array<number>((channels + (channels % 2)) * doublesEach).fill(0),
    );
    this.addresses = Array.from({ length: channels }, (_, c) => address + 8 * doublesEach * c);
    this.values = values;
  }

  flushDenormals(): void {
    flushDenormals(this.values);
  }

  clear(): void {
    this.values.fill(0);
  }
}

/** Tracks whose recent past lies just before them, so that a delay is a smaller address and no copy. */
export class DelayLines {
  /** For each line, its address and the frames that it keeps. */
  private readonly table: Uint32Array;
  private readonly tableAddress: Address;
  private readonly histories: Float32Array[] = [];

  constructor(
    private readonly workspace: Workspace,
    capacity: number,
    /** A multiple of 16. */
    private readonly historyFrames = HISTORY_FRAMES,
  ) {
    this.tableAddress = workspace.reserve(8 * capacity);
    this.table = new Uint32Array(workspace.buffer, this.tableAddress, 2 * capacity);
  }

  add(): Track {
    if (2 * this.histories.length === this.table.length) throw new RangeError('too many delay lines');
    const track = this.workspace.track(this.historyFrames);
    this.table.set([track.address, this.historyFrames], 2 * this.histories.length);
    this.histories.push(
      new Float32Array(
        this.workspace.buffer,
        delayedBy(track.address, this.historyFrames),
        this.historyFrames,
      ),
    );
    return track;
  }

  addMany(count: number): Track[] {
    return Array.from({ length: count }, () => this.add());
  }

  /** Has each line keep only as much of its past as is needed to read from these addresses. */
  keepOnlyFor(reads: readonly Address[]): void {
    for (let line = 0; line < this.histories.length; line++) {
      const delays = reads.map((read) => (this.table[2 * line] - read) / 4);
      const longest = Math.max(0, ...delays.filter((frames) => frames <= this.historyFrames));
      this.table[2 * line + 1] = 16 * Math.ceil(longest / 16);
    }
  }

  /** Makes a line's past a constant: the first of `samples`. */
  fillPast(line: number, samples: Float32Array): void {
    const history = this.histories[line];
    for (let i = 0; i < history.length; i++) history[i] = samples[0];
  }

  /** Call it once every reader is done with the chunk. */
  advance(frames: number): void {
    this.workspace.kernels.keepHistory(this.tableAddress, this.histories.length, frames);
  }

  clear(): void {
    for (let i = 0; i < this.histories.length; i++) this.histories[i].fill(0);
  }
}
