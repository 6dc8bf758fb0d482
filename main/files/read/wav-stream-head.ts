// The header of a WAV in a pipe, which can be read only once and in order.
import type { ByteStream } from './byte-stream.js';
import { MAX_CHUNKS, viewOf } from '../containers/source.js';
import { UNKNOWN_SIZE } from '../containers/chunks.js';
import { NotAudioError } from './reader.js';
import { TAG_HEAD_BYTES, tagBytes } from '../containers/tags.js';
import { parseFormat, type WavFormat } from './wav-format.js';
import { WAV_SIGNATURE } from './wav.js';

export interface StreamHead {
  /** From "RIFF" to the first byte of audio. */
  head: Buffer;
  format: WavFormat;
  /** As claimed. */
  dataBytes: number;
  /** How much the header claims to have after the audio. */
  trailingBytes: number;
}

/** Room for a cover picture. */
const MAX_HEAD_BYTES = 1 << 24;

export async function readStreamHead(stream: ByteStream): Promise<StreamHead> {
  for (let bytes; (bytes = tagBytes(await stream.peek(TAG_HEAD_BYTES))) > 0;) await stream.skip(bytes);
  const start = await stream.take(12);
  if (start.length === 0) throw new Error('it is empty');
  if (!WAV_SIGNATURE.test(start.toString('latin1')))
    throw new NotAudioError('it is not a WAV, which is the only format read from a pipe');
  const littleEndian = start.toString('latin1', 0, 4) !== 'RIFX';
  const parts = [start];
  let headBytes = start.length;
  let format: Buffer | undefined;
  let longSizes: Buffer | undefined;

  for (let count = 0; count < MAX_CHUNKS; count++) {
    const header = await stream.take(8);
    if (header.length < 8) break;
    const id = header.toString('latin1', 0, 4);
    const size = viewOf(header).getUint32(4, littleEndian);
    if (id === 'data') {
      const head = Buffer.concat([...parts, header]);
      const [formBytes, dataBytes] = [viewOf(start).getUint32(4, littleEndian), size].map((short, i) =>
        short === UNKNOWN_SIZE && longSizes ? Number(longSizes.readBigUInt64LE(8 * i)) : short,
      );
      return {
        head,
        format: parseFormat(format, littleEndian),
        dataBytes,
        trailingBytes: 8 + formBytes - head.length - dataBytes,
      };
    }
    headBytes += 8 + size;
    if (headBytes > MAX_HEAD_BYTES)
      throw new Error('the WAV header is damaged, or has over 16 MB before the audio');
    const content = await stream.take(size);
    // Not every writer adds the pad byte, and no name starts with a zero.
    const hasPad = size % 2 === 1 && !/^[!-~]/.test((await stream.peek(1)).toString('latin1'));
    parts.push(header, content, await stream.take(Number(hasPad)));
    if (id === 'fmt ') format ??= content;
    if (id === 'ds64' && content.length >= 16) longSizes = content;
  }
  throw new Error('the WAV header is damaged or cut off: it has no "data" chunk');
}
