import { idAt, MAX_CHUNKS, type Chunk, type Source } from './source.js';

const HEAD_BYTES = 12;

/** The chunks of a Core Audio file that begins at `start`. */
export function* cafChunks(source: Source, start = 0): Generator<Chunk> {
  for (let at = start + 8, count = 0; at + HEAD_BYTES <= source.size && count < MAX_CHUNKS; count++) {
    const head = source.read(at, HEAD_BYTES);
    const [id, offset, stated] = [idAt(head), at + HEAD_BYTES, Number(head.readBigInt64BE(4))];
    // The format allows audio of unknown size as the last chunk.
    const size = id === 'data' && stated === -1 ? source.size - offset : stated;
    if (size < 0) return;
    yield { id, offset, size };
    at = offset + size;
  }
}
