// The header of an AIFF or AIFC file.
import type { InputFile } from '../input-file.js';
import { chunksFrom, endsCleanly, UNKNOWN_SIZE } from '../containers/chunks.js';
import type { Chunk } from '../containers/source.js';
import type { Encoding } from './pcm-decode.js';
import type { PcmLayout } from './pcm-reader.js';
import { checkLimits, NeedsFfmpeg, READ_TO_END, type AudioInfo } from './reader.js';

/** AIFC's compression types, in lower case. Those with no size take it from the header. */
const ENCODINGS = new Map<string, Partial<Encoding>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { littleEndian: true }],
  ['raw ', { kind: 'unsigned' }],
  ['in24', { bytes: 3 }],
  ['in32', { bytes: 4 }],
  ['42ni', { bytes: 3, littleEndian: true }],
  ['23ni', { bytes: 4, littleEndian: true }],
  ['fl32', { kind: 'float', bytes: 4 }],
  ['fl64', { kind: 'float', bytes: 8 }],
  ['ulaw', { kind: 'mu-law', bytes: 1 }],
  ['alaw', { kind: 'a-law', bytes: 1 }],
]);

/** An 80-bit float: a sign, 15 bits of exponent, and a 64-bit mantissa with its leading 1. */
function readExtended(bytes: Buffer, at: number): number {
  const top = bytes.readUInt16BE(at);
  return (top & 0x8000 ? -1 : 1) * Number(bytes.readBigUInt64BE(at + 2)) * 2 ** ((top & 0x7fff) - 16383 - 63);
}

export function parseAiff(file: InputFile): PcmLayout {
  const isCompressed = file.read(8, 4).toString('latin1') === 'AIFC';
  const warnings: string[] = [];
  let common: Buffer | undefined;
  let sound: Chunk | undefined;
  for (const chunk of chunksFrom(file, 12, false)) {
    if (chunk.id === 'COMM') common ??= file.read(chunk.offset, Math.min(chunk.size, 22));
    if (chunk.id === 'SSND') sound ??= chunk;
  }
  if (!common || common.length < (isCompressed ? 22 : 18))
    throw new Error('the AIFF header is damaged or cut off: it has no whole "COMM" chunk');
  const { info, encoding } = parseCommon(common, isCompressed, warnings);
  const frameBytes = info.channels * encoding.bytes;
  const promisedBytes = common.readUInt32BE(2) * frameBytes;

  const soundHead = sound ? file.read(sound.offset, 8) : Buffer.alloc(0);
  if (!sound || soundHead.length < 8) {
    if (promisedBytes > 0) throw new Error('the AIFF header is damaged or cut off: it has no "SSND" chunk');
    return { info, encoding, dataOffset: 0, dataBytes: 0, warnings };
  }
  const skipped = 8 + soundHead.readUInt32BE(0);
  const dataOffset = sound.offset + skipped;
  if (sound.size === UNKNOWN_SIZE || (sound.size <= 8 && !endsCleanly(file, { ...sound, size: 8 }, false))) {
    warnings.push(READ_TO_END);
    return { info, encoding, dataOffset, dataBytes: file.size - dataOffset, warnings };
  }

  // The length is stated twice. A pad byte, or padding up to the block size, is not audio; anything more is.
  const heldBytes = sound.size - skipped;
  if (heldBytes < 0)
    throw new Error('the AIFF header is damaged: its audio starts past the end of the "SSND" chunk');
  const isPadded =
    heldBytes >= promisedBytes &&
    heldBytes - promisedBytes < Math.max(1 + (promisedBytes % 2), frameBytes, soundHead.readUInt32BE(4));
  if (!isPadded)
    warnings.push(
      `its header gives two lengths, ${promisedBytes / frameBytes} and ${Math.floor(heldBytes / frameBytes)} frames; the second, that of the audio itself, was used`,
    );
  return { info, encoding, dataOffset, dataBytes: isPadded ? promisedBytes : heldBytes, warnings };
}

function parseCommon(
  common: Buffer,
  isCompressed: boolean,
  warnings: string[],
): { info: AudioInfo; encoding: Encoding } {
  const type = isCompressed ? common.toString('latin1', 18, 22) : 'NONE';
  const known = ENCODINGS.get(type.toLowerCase());
  if (!known) throw new NeedsFfmpeg(`AIFC type ${JSON.stringify(type)}`, 'aiff');
  const exactRate = readExtended(common, 8);
  const info: AudioInfo = { channels: common.readUInt16BE(0), sampleRate: exactRate };
  checkLimits(info);
  info.sampleRate = Math.round(exactRate);
  if (info.sampleRate !== exactRate)
    warnings.push(`its sample rate of ${exactRate} Hz was rounded to ${info.sampleRate} Hz`);

  const encoding: Encoding = {
    kind: 'signed',
    bytes: Math.ceil(common.readUInt16BE(6) / 8),
    littleEndian: false,
    ...known,
  };
  if (encoding.kind !== 'float') info.integerBits = encoding.kind === 'signed' ? 8 * encoding.bytes : 16;
  return { info, encoding };
}
