/** One block of audio, with a header of numbers. */
export interface Slot {
  readonly header: Float64Array;
  readonly planes: readonly Float32Array[];
}

/** What another thread needs to open the same ring. */
export interface RingLayout {
  readonly memory: SharedArrayBuffer;
  readonly slots: number;
  readonly headerLength: number;
  readonly planes: number;
  readonly frames: number;
}

const [READ, WRITE] = [0, 1];
const INDEX_BYTES = 8;

const slotBytes = ({ headerLength, planes, frames }: Omit<RingLayout, 'memory'>): number =>
  8 * (headerLength + Math.ceil((planes * frames) / 2));

export const layOutRing = (shape: Omit<RingLayout, 'memory'>): RingLayout => ({
  ...shape,
  memory: new SharedArrayBuffer(INDEX_BYTES + shape.slots * slotBytes(shape)),
});

/** A queue of blocks from one writing thread to one reading thread. No method waits, locks or allocates. */
export class BlockRing {
  private readonly indices: Int32Array;
  private readonly slots: Slot[];

  constructor(layout: RingLayout) {
    const { memory, headerLength, frames } = layout;
    this.indices = new Int32Array(memory, 0, 2);
    this.slots = Array.from({ length: layout.slots }, (_, slot) => {
      const start = INDEX_BYTES + slot * slotBytes(layout);
      return {
        header: new Float64Array(memory, start, headerLength),
        planes: Array.from(
          { length: layout.planes },
          (_, p) => new Float32Array(memory, start + 8 * headerLength + 4 * frames * p, frames),
        ),
      };
    });
  }

  /** Writer: the slot to fill. It is never the reader's, even when the ring is full. */
  get draft(): Slot {
    return this.slots[Atomics.load(this.indices, WRITE)];
  }

  /** Writer. */
  get isFull(): boolean {
    return this.after(WRITE) === Atomics.load(this.indices, READ);
  }

  /** Writer: queues the draft, or drops it if the ring is full. */
  publish(): void {
    if (!this.isFull) Atomics.store(this.indices, WRITE, this.after(WRITE));
  }

  /** Reader: the oldest slot, which stays valid until `release`. */
  peek(): Slot | undefined {
    const read = Atomics.load(this.indices, READ);
    return read === Atomics.load(this.indices, WRITE) ? undefined : this.slots[read];
  }

  /** Reader. */
  release(): void {
    Atomics.store(this.indices, READ, this.after(READ));
  }

  private after(index: number): number {
    return (Atomics.load(this.indices, index) + 1) % this.slots.length;
  }
}
