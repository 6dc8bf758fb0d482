// The header of a WAV: RIFF, its big-endian twin RIFX, and RF64 or BW64 for files past 4 GB.
import type { InputFile } from '../input-file.js';
import { chunksFrom, endsCleanly, UNKNOWN_SIZE } from '../containers/chunks.js';
import { idAt, viewOf, type Chunk } from '../containers/source.js';
import type { PcmLayout } from './pcm-reader.js';
import { NeedsFfmpeg, READ_TO_END } from './reader.js';
import { FORMAT_BYTES, hasSpareByte, parseFormat, sitInLowBytes, takeLowBytes } from './wav-format.js';

export const WAV_SIGNATURE = /^(RIFF|RIFX|RF64|BW64)....WAVE/s;
/** The format tags of the Windows Vorbis codec, which puts a whole Ogg stream in the "data" chunk. */
const OGG_TAGS = [0x674f, 0x6750, 0x6751, 0x676f, 0x6770, 0x6771];
/** Writers that cannot seek back leave one of these, or a size just under it. */
export const isPlaceholder = (size: number): boolean =>
  size === UNKNOWN_SIZE || (size >= 0x7fff0000 && size <= 0x80000000);

/** Where the Ogg stream of a Vorbis WAV starts, or 0 for any other file. */
export function oggStartIn(file: InputFile): number {
  if (!WAV_SIGNATURE.test(file.read(0, 12).toString('latin1'))) return 0;
  const chunks = [...chunksFrom(file, 12, true)];
  const [format, data] = ['fmt ', 'data'].map((name) => chunks.find(({ id }) => id === name));
  const tag = format ? file.read(format.offset, 2) : undefined;
  const isOgg = tag?.length === 2 && OGG_TAGS.includes(tag.readUInt16LE(0));
  return isOgg && data && idAt(file.read(data.offset, 4)) === 'OggS' ? data.offset : 0;
}

export function parseWav(file: InputFile): PcmLayout {
  const head = file.read(0, 12);
  const littleEndian = head.toString('latin1', 0, 4) !== 'RIFX';
  const formEnd = 8 + viewOf(head).getUint32(4, littleEndian);
  const warnings: string[] = [];
  let format: Buffer | undefined;
  let data: Chunk | undefined;
  let longSize: number | undefined;

  for (const chunk of chunksFrom(file, 12, littleEndian)) {
    const content = (most: number) => file.read(chunk.offset, Math.min(chunk.size, most));
    if (chunk.id === 'fmt ') format ??= content(FORMAT_BYTES);
    if (chunk.id === 'ds64' && content(16).length === 16) longSize = Number(content(16).readBigInt64LE(8));
    if (chunk.id === 'data' && !data) {
      data = chunk;
      if (chunk.size === UNKNOWN_SIZE && longSize !== undefined && longSize >= 0) chunk.size = longSize;
      const rest = file.size - chunk.offset;
      const isUnset =
        isPlaceholder(chunk.size) && (chunk.size > rest || !endsCleanly(file, chunk, littleEndian));
      // A recorder that crashed leaves 0, or the size at its last update, with more audio behind it.
      const isTag = /^(ID3|TAG|APE)/.test(file.read(chunk.offset + chunk.size, 3).toString('latin1'));
      const isStale =
        (chunk.size === 0 || formEnd <= chunk.offset + chunk.size + 1) &&
        !isTag &&
        !endsCleanly(file, chunk, littleEndian);
      if (isUnset || isStale) {
        chunk.size = rest;
        warnings.push(READ_TO_END);
      }
    }
  }
  if (format && format.length >= 2 && OGG_TAGS.includes(format.readUInt16LE(0)))
    throw new NeedsFfmpeg('Vorbis in WAV', 'ogg');
  const parsed = parseFormat(format, littleEndian);
  const { info, encoding } = parsed;
  if (!data) throw new Error('the WAV header is damaged or cut off: it has no "data" chunk');

  if (hasSpareByte(parsed) && sitsInLowBytes(file, data, littleEndian)) takeLowBytes(parsed, warnings);
  return { info, encoding, dataOffset: data.offset, dataBytes: data.size, warnings };
}

function sitsInLowBytes(file: InputFile, data: Chunk, littleEndian: boolean): boolean {
  const step = 1 << 16;
  for (let done = 0; done < Math.min(data.size, file.size); done += step) {
    const verdict = sitInLowBytes(
      file.read(data.offset + done, Math.min(step, data.size - done)),
      littleEndian,
    );
    if (verdict !== undefined) return verdict;
  }
  return false;
}
