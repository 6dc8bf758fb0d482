// Wave64 is a WAV whose chunks have 16-byte names and 64-bit sizes, and start at multiples of 8.
import { idAt, MAX_CHUNKS, type Chunk, type Source } from './source.js';

const FIRST_CHUNK_AT = 40;
const HEAD_BYTES = 24;

/** `id` is the first four letters of `guid`. A caller that knows a chunk's true size sets it before asking for the next. */
export function* wave64Chunks(source: Source, start = 0): Generator<Chunk & { guid: string }> {
  for (
    let at = start + FIRST_CHUNK_AT, count = 0;
    at + HEAD_BYTES <= source.size && count < MAX_CHUNKS;
    count++
  ) {
    const head = source.read(at, HEAD_BYTES);
    const size = Number(head.readBigInt64LE(16)) - HEAD_BYTES;
    const chunk = { id: idAt(head), guid: head.toString('hex', 0, 16), offset: at + HEAD_BYTES, size };
    yield chunk;
    if (chunk.size < 0) return;
    at = chunk.offset + 8 * Math.ceil(chunk.size / 8);
  }
}
