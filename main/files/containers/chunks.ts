// The chunk structure that WAV and AIFF share.
import { MAX_CHUNKS, viewOf, type Chunk, type Source } from './source.js';

export const UNKNOWN_SIZE = 0xffffffff;

function chunkAt(file: Source, position: number, littleEndian: boolean): Chunk | undefined {
  if (position >= file.size) return undefined;
  const header = file.read(position, 8);
  const id = header.toString('latin1', 0, 4);
  return header.length === 8 && /^[ -~]{4}$/.test(id)
    ? { id, offset: position + 8, size: viewOf(header).getUint32(4, littleEndian) }
    : undefined;
}

/** The chunk after one that ends at `end`. An odd size should be followed by a pad byte, but not every writer adds it. */
function chunkAfter(file: Source, end: number, isOdd: boolean, littleEndian: boolean): Chunk | undefined {
  if (!isOdd) return chunkAt(file, end, littleEndian);
  const candidates = [chunkAt(file, end + 1, littleEndian), chunkAt(file, end, littleEndian)];
  return (
    candidates.find((chunk) => chunk && chunk.offset + chunk.size <= file.size) ??
    candidates[0] ??
    candidates[1]
  );
}

/** The chunks from `start` on. A caller that knows a chunk's true size sets it before asking for the next. */
export function* chunksFrom(file: Source, start: number, littleEndian: boolean): Generator<Chunk> {
  let chunk = chunkAt(file, start, littleEndian);
  for (let count = 0; chunk && count < MAX_CHUNKS; count++) {
    yield chunk;
    chunk = chunkAfter(file, chunk.offset + chunk.size, chunk.size % 2 === 1, littleEndian);
  }
}

/** Whether the end of the file, or a chunk that fits in it, follows `chunk`. If not, its size is wrong. */
export function endsCleanly(file: Source, { offset, size }: Chunk, littleEndian: boolean): boolean {
  const next = chunkAfter(file, offset + size, size % 2 === 1, littleEndian);
  return (
    offset + size + (size % 2) >= file.size || (next !== undefined && next.offset + next.size <= file.size)
  );
}
