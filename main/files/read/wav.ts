// The header of a WAV: RIFF, its big-endian twin RIFX, and RF64 or BW64 for files past 4 GB.
import type { InputFile } from '../input-file.js';
import { chunksOf, endsCleanly, UNKNOWN_SIZE, viewOf, type Chunk } from './chunks.js';
import type { Encoding } from './pcm-decode.js';
import type { PcmLayout } from './pcm-reader.js';
import { checkLimits, type AudioInfo } from './reader.js';

const EXTENSIBLE = 0xfffe;
const KINDS: Readonly<Record<number, Encoding['kind']>> = {
  1: 'signed',
  3: 'float',
  6: 'a-law',
  7: 'mu-law',
};
const OTHER_CODECS: Readonly<Record<number, string>> = {
  0x02: 'Microsoft ADPCM',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x50: 'MPEG',
  0x55: 'MP3',
  0x2000: 'AC-3',
};
/** The last eight bytes of a subformat that is an ordinary format tag, or the ambisonic form of one. */
const KNOWN_SUBFORMATS = ['800000aa00389b71', '8644c8c1ca000000'];
const MOST_BEXT_BYTES = 1 << 20;
/** Writers that cannot seek back leave one of these, or a size just under it. */
const isPlaceholder = (size: number): boolean =>
  size === UNKNOWN_SIZE || (size >= 0x7fff0000 && size <= 0x80000000);

export function parseWav(file: InputFile): PcmLayout {
  const head = file.read(0, 12);
  const littleEndian = head.toString('latin1', 0, 4) !== 'RIFX';
  const formEnd = 8 + viewOf(head).getUint32(4, littleEndian);
  const warnings: string[] = [];
  let format: Buffer | undefined;
  let data: Chunk | undefined;
  let bext: Buffer | undefined;
  let longSize: number | undefined;

  for (const chunk of chunksOf(file, littleEndian)) {
    const content = (most: number) => file.read(chunk.offset, Math.min(chunk.size, most));
    if (chunk.id === 'fmt ') format ??= content(40);
    if (chunk.id === 'bext' && littleEndian) bext ??= content(MOST_BEXT_BYTES);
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
        warnings.push('its header does not give the true length, so it was read to the end of the file');
      }
    }
  }
  if (!format || format.length < 16)
    throw new Error('the WAV header is damaged or cut off: it has no whole "fmt" chunk');
  const { info, encoding, isExtensible } = parseFormat(format, littleEndian);
  if (!data) throw new Error('the WAV header is damaged or cut off: it has no "data" chunk');

  if (info.integerBits === 24 && encoding.bytes === 4 && sitsInLowBytes(file, data, littleEndian)) {
    // The extensible format says where the bits go. The plain one does not, and ALSA puts them low.
    if (!isExtensible) encoding.shift = 8;
    warnings.push(
      isExtensible
        ? 'its 24-bit samples seem to sit in the low bytes, against its header, so it may read 48 dB too quiet'
        : 'its 24-bit samples were taken from the low three bytes of four',
    );
  }
  return { info: { ...info, bext }, encoding, dataOffset: data.offset, dataBytes: data.size, warnings };
}

function parseFormat(
  format: Buffer,
  littleEndian: boolean,
): { info: AudioInfo; encoding: Encoding; isExtensible: boolean } {
  const view = viewOf(format);
  const word = (at: number) => view.getUint16(at, littleEndian);
  const info: AudioInfo = { channels: word(2), sampleRate: view.getUint32(4, littleEndian) };
  const isExtensible = word(0) === EXTENSIBLE;
  let tag = word(0);
  let bits = word(14);
  if (isExtensible) {
    if (format.length < 40) throw new Error('the WAV header is damaged: its extensible format is cut short');
    if (!KNOWN_SUBFORMATS.includes(format.toString('hex', 32, 40)))
      throw new Error(`its codec (subformat ${format.toString('hex', 24, 40)}) is not supported`);
    // In RIFX some writers swap the subformat's first field as four bytes, and some as two.
    tag = word(24) || word(26);
    bits = word(18) || bits;
    info.channelMask = view.getUint32(20, littleEndian);
  }
  const kind = KINDS[tag];
  if (!kind)
    throw new Error(
      `its codec, ${OTHER_CODECS[tag] ?? `WAV format 0x${tag.toString(16)}`}, is not supported`,
    );
  checkLimits(info);

  const bytes = word(12) / info.channels;
  if (!Number.isInteger(bytes) || bits === 0 || bits > 8 * bytes || (!isExtensible && 8 * bytes - bits > 8)) {
    throw new Error(
      `the WAV header is damaged: ${info.channels} channels of ${bits} bits do not make a frame of ${word(12)} bytes`,
    );
  }
  if (kind !== 'float') info.integerBits = kind === 'signed' ? bits : 16;
  return {
    info,
    isExtensible,
    encoding: { kind: kind === 'signed' && bytes === 1 ? 'unsigned' : kind, bytes, littleEndian },
  };
}

/** Whether 24-bit samples use the low byte of their four, while the high byte holds no more than a sign. */
function sitsInLowBytes(file: InputFile, data: Chunk, littleEndian: boolean): boolean {
  const step = 1 << 16;
  for (let done = 0; done < Math.min(data.size, file.size); done += step) {
    const view = viewOf(file.read(data.offset + done, Math.min(step, data.size - done)));
    let used = 0;
    for (let at = 0; at + 4 <= view.byteLength; at += 4) {
      const sample = view.getInt32(at, littleEndian);
      if (sample >> 24 !== 0 && sample >> 23 !== -1) return false;
      used |= sample;
    }
    if (used !== 0) return (used & 0xff) !== 0;
  }
  return false;
}
