// The header of a Wave64 file.
import type { InputFile } from '../input-file.js';
import { wave64Chunks } from '../containers/wave64-chunks.js';
import type { PcmLayout } from './pcm-reader.js';
import { READ_TO_END } from './reader.js';
import { betweenRepeatedHeaders } from './repeated-header.js';
import { FORMAT_BYTES, parseFormat } from './wav-format.js';

/** What follows the four letters in the name of a standard chunk. */
const NAME_ENDING = 'f3acd3118cd100c04f8edb8a';

export function parseWave64(file: InputFile): PcmLayout {
  const warnings: string[] = [];
  let format: Buffer | undefined;
  let data: { dataOffset: number; dataBytes: number } | undefined;
  for (const chunk of wave64Chunks(file)) {
    const { id, guid, offset, size } = chunk;
    if (!guid.endsWith(NAME_ENDING)) continue;
    if (id === 'fmt ') format ??= file.read(offset, Math.min(size, FORMAT_BYTES));
    if (id === 'data' && !data) {
      if (size < 0 || size > Number.MAX_SAFE_INTEGER || (size === 0 && offset < file.size)) {
        chunk.size = file.size - offset;
        warnings.push(READ_TO_END);
      }
      data = { dataOffset: offset, dataBytes: chunk.size };
    }
    if (format && data) break;
  }
  const { info, encoding } = parseFormat(format, true, 'w64');
  if (!data) throw new Error('the Wave64 header is damaged or cut off: it has no "data" chunk');
  return betweenRepeatedHeaders(file, { info, encoding, ...data, warnings });
}
