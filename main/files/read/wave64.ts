// The header of a Wave64 file: a WAV whose chunks have 16-byte names and 64-bit sizes, and start at multiples of 8.
import type { InputFile } from '../input-file.js';
import { MAX_CHUNKS } from '../containers/chunks.js';
import type { PcmLayout } from './pcm-reader.js';
import { READ_TO_END } from './reader.js';
import { betweenRepeatedHeaders } from './repeated-header.js';
import { FORMAT_BYTES, parseFormat } from './wav-format.js';

const FIRST_CHUNK_AT = 40;
const HEAD_BYTES = 24;
/** What follows the four letters in the name of a standard chunk. */
const NAME_ENDING = 'f3acd3118cd100c04f8edb8a';

export function parseWave64(file: InputFile): PcmLayout {
  const warnings: string[] = [];
  let format: Buffer | undefined;
  let data: { dataOffset: number; dataBytes: number } | undefined;
  for (let at = FIRST_CHUNK_AT, count = 0; count < MAX_CHUNKS && !(format && data); count++) {
    const head = file.read(at, HEAD_BYTES);
    if (head.length < HEAD_BYTES) break;
    const id = head.toString('hex', 4, 16) === NAME_ENDING ? head.toString('latin1', 0, 4) : '';
    const offset = at + HEAD_BYTES;
    let size = Number(head.readBigInt64LE(16)) - HEAD_BYTES;
    if (id === 'fmt ') format ??= file.read(offset, Math.min(size, FORMAT_BYTES));
    if (id === 'data' && !data) {
      if (size < 0 || size > Number.MAX_SAFE_INTEGER || (size === 0 && offset < file.size)) {
        size = file.size - offset;
        warnings.push(READ_TO_END);
      }
      data = { dataOffset: offset, dataBytes: size };
    }
    if (size < 0) break;
    at = offset + 8 * Math.ceil(size / 8);
  }
  const { info, encoding } = parseFormat(format, true, 'w64');
  if (!data) throw new Error('the Wave64 header is damaged or cut off: it has no "data" chunk');
  return betweenRepeatedHeaders(file, { info, encoding, ...data, warnings });
}
