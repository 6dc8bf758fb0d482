// The "fmt" chunk, which a WAV file, a WAV in a pipe and Wave64 share.
import { viewOf } from '../containers/source.js';
import type { Encoding } from './pcm-decode.js';
import { checkLimits, NeedsFfmpeg, type AudioInfo } from './reader.js';

export interface WavFormat {
  info: AudioInfo;
  encoding: Encoding;
  isExtensible: boolean;
}

export const FORMAT_BYTES = 40;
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
  0xff: 'AAC',
  0x2000: 'AC-3',
  0x2001: 'DTS',
  0x566f: 'Vorbis',
  0xf1ac: 'FLAC',
};
/** The last eight bytes of a subformat that is an ordinary format tag, or the ambisonic form of one. */
const KNOWN_SUBFORMATS = ['800000aa00389b71', '8644c8c1ca000000'];

export function parseFormat(format: Buffer | undefined, littleEndian: boolean, demuxer = 'wav'): WavFormat {
  if (!format || format.length < 16)
    throw new Error('the WAV header is damaged or cut off: it has no whole "fmt" chunk');
  const view = viewOf(format);
  const word = (at: number) => view.getUint16(at, littleEndian);
  const info: AudioInfo = { channels: word(2), sampleRate: view.getUint32(4, littleEndian) };
  const isExtensible = word(0) === EXTENSIBLE;
  let tag = word(0);
  let bits = word(14);
  if (isExtensible) {
    if (format.length < FORMAT_BYTES)
      throw new Error('the WAV header is damaged: its extensible format is cut short');
    if (!KNOWN_SUBFORMATS.includes(format.toString('hex', 32, 40)))
      throw new NeedsFfmpeg(`WAV subformat ${format.toString('hex', 24, 40)}`, demuxer);
    // In RIFX some writers swap the subformat's first field as four bytes, and some as two.
    tag = word(24) || word(26);
    bits = word(18) || bits;
    info.channelMask = view.getUint32(20, littleEndian);
  }
  const kind = KINDS[tag];
  if (!kind) throw new NeedsFfmpeg(`${OTHER_CODECS[tag] ?? `codec 0x${tag.toString(16)}`} in WAV`, demuxer);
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

/** Whether 24-bit samples use the low byte of their four, while the high byte holds no more than a sign. Silence cannot tell. */
export function sitInLowBytes(samples: Uint8Array, littleEndian: boolean): boolean | undefined {
  const view = viewOf(samples);
  let used = 0;
  for (let at = 0; at + 4 <= view.byteLength; at += 4) {
    const sample = view.getInt32(at, littleEndian);
    if (sample >> 24 !== 0 && sample >> 23 !== -1) return false;
    used |= sample;
  }
  return used === 0 ? undefined : (used & 0xff) !== 0;
}

export const hasSpareByte = ({ info, encoding }: WavFormat): boolean =>
  info.integerBits === 24 && encoding.bytes === 4;

/** The extensible format says where the bits go. The plain one does not, and ALSA puts them low. */
export function takeLowBytes({ encoding, isExtensible }: WavFormat, warnings: string[]): void {
  if (!isExtensible) encoding.shift = 8;
  warnings.push(
    isExtensible
      ? 'its 24-bit samples seem to sit in the low bytes, against its header, so it may read 48 dB too quiet'
      : 'its 24-bit samples were taken from the low three bytes of four',
  );
}
