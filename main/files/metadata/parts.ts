// Bounded reading, since any size in a file may be wrong.
import { MAX_ITEMS, type Metadata } from './model.js';

export interface Source {
  readonly size: number;
  read(position: number, length: number): Buffer;
}

export const sourceOf = (bytes: Buffer): Source => ({
  size: bytes.length,
  read: (position, length) => bytes.subarray(position, position + length),
});

/** The most that a FLAC block holds. */
export const MAX_PART_BYTES = 2 ** 24 - 1;
const MAX_BYTES_IN_ALL = 2 ** 25;
const MAX_PARTS = 500;

export const idAt = (bytes: Buffer, at = 0): string => bytes.toString('latin1', at, at + 4);

/** Takes the parts of one file's metadata, within one allowance for them all. */
export class Parts {
  private bytesLeft = MAX_BYTES_IN_ALL;
  private partsLeft = MAX_PARTS;

  constructor(
    readonly source: Source,
    readonly metadata: Metadata,
  ) {}

  /** Hands a part to `use`. One that is cut off or too large, or that makes `use` throw, becomes a warning. */
  take(name: string, offset: number, size: number, use: (content: Buffer) => void): void {
    if (offset + size > this.source.size) return this.leave(name, 'is cut off');
    if (size > Math.min(MAX_PART_BYTES, this.bytesLeft)) return this.leave(name, 'is too large');
    if (this.partsLeft-- <= 0) return this.leave(name, `is past the limit of ${MAX_PARTS} parts`);
    this.bytesLeft -= size;
    try {
      use(this.source.read(offset, size));
    } catch {
      this.leave(name, 'is damaged');
    }
  }

  leave(name: string, reason: string): void {
    const { warnings } = this.metadata;
    const warning = `its ${name} ${reason}, and was left behind`;
    if (warnings.length < 5 && !warnings.includes(warning)) warnings.push(warning);
  }
}

/** Like `subarray`, but it throws where the bytes run out. */
export function slice(bytes: Buffer, at: number, length: number): Buffer {
  if (at + length > bytes.length) throw new RangeError('a field runs past its end');
  return bytes.subarray(at, at + length);
}

export interface ChunkPlace {
  id: string;
  offset: number;
  size: number;
}

/** The chunks from `start` on. A caller that knows a chunk's true size sets it before asking for the next. */
export function* chunksFrom(source: Source, start: number, littleEndian: boolean): Generator<ChunkPlace> {
  const at = (position: number): ChunkPlace | undefined => {
    const head = position < source.size ? source.read(position, 8) : undefined;
    if (head?.length !== 8 || !/^[ -~]{4}$/.test(idAt(head))) return undefined;
    const size = littleEndian ? head.readUInt32LE(4) : head.readUInt32BE(4);
    return { id: idAt(head), offset: position + 8, size };
  };
  let chunk = at(start);
  for (let count = 0; chunk && count < 2 * MAX_ITEMS; count++) {
    yield chunk;
    // Not every writer adds the pad byte after an odd size.
    const end: number = chunk.offset + chunk.size;
    const next: (ChunkPlace | undefined)[] = chunk.size % 2 ? [at(end + 1), at(end)] : [at(end)];
    chunk = next.find((one) => one && one.offset + one.size <= source.size) ?? next[0] ?? next[1];
  }
}
