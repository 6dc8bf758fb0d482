// The header of a Core Audio file.
import type { InputFile } from '../input-file.js';
import { maskOfLayout, MAX_LAYOUT_BYTES } from '../containers/caf-layout.js';
import { cafChunks } from '../containers/caf-chunks.js';
import type { Encoding } from './pcm-decode.js';
import type { PcmLayout } from './pcm-reader.js';
import { checkLimits, NeedsFfmpeg, type AudioInfo } from './reader.js';
import { betweenRepeatedHeaders } from './repeated-header.js';

const DESCRIPTION_BYTES = 32;
const EDIT_COUNT_BYTES = 4;
const IS_FLOAT = 1;
const IS_LITTLE_ENDIAN = 2;
const KINDS = new Map<string, Encoding['kind']>([
  ['lpcm', 'signed'],
  ['ulaw', 'mu-law'],
  ['alaw', 'a-law'],
]);
const OTHER_CODECS = new Map([
  ['aac ', 'AAC'],
  ['alac', 'ALAC'],
  ['ima4', 'IMA ADPCM'],
  ['.mp3', 'MP3'],
  ['opus', 'Opus'],
]);

export function parseCaf(file: InputFile): PcmLayout {
  let description: Buffer | undefined;
  let layout: Buffer | undefined;
  let data: { dataOffset: number; dataBytes: number } | undefined;
  for (const { id, offset, size } of cafChunks(file)) {
    if (id === 'desc') description ??= file.read(offset, Math.min(size, DESCRIPTION_BYTES));
    if (id === 'chan') layout ??= file.read(offset, Math.min(size, MAX_LAYOUT_BYTES));
    if (id === 'data')
      data ??= { dataOffset: offset + EDIT_COUNT_BYTES, dataBytes: Math.max(0, size - EDIT_COUNT_BYTES) };
  }
  if (description?.length !== DESCRIPTION_BYTES)
    throw new Error('the CAF header is damaged or cut off: it has no whole "desc" chunk');
  const warnings: string[] = [];
  const { info, encoding } = parseDescription(description, warnings);
  if (!data) throw new Error('the CAF header is damaged or cut off: it has no "data" chunk');
  const channelMask = maskOfLayout(layout, info.channels);
  return betweenRepeatedHeaders(file, { info: { ...info, channelMask }, encoding, ...data, warnings });
}

function parseDescription(description: Buffer, warnings: string[]): { info: AudioInfo; encoding: Encoding } {
  const codec = description.toString('latin1', 8, 12);
  const known = KINDS.get(codec);
  if (!known) throw new NeedsFfmpeg(`${OTHER_CODECS.get(codec) ?? JSON.stringify(codec)} in CAF`, 'caf');
  const [flags, frameBytes, , channels, bits] = [12, 16, 20, 24, 28].map((at) =>
    description.readUInt32BE(at),
  );
  const exactRate = description.readDoubleBE(0);
  checkLimits({ channels, sampleRate: exactRate });
  const info: AudioInfo = { channels, sampleRate: Math.round(exactRate) };
  if (info.sampleRate !== exactRate)
    warnings.push(`its sample rate of ${exactRate} Hz was rounded to ${info.sampleRate} Hz`);

  const kind = known === 'signed' && flags & IS_FLOAT ? 'float' : known;
  const bytes = frameBytes / channels;
  if (!Number.isInteger(bytes) || (known === 'signed' && (bits === 0 || bits > 8 * bytes)))
    throw new Error(
      `the CAF header is damaged: ${channels} channels of ${bits} bits do not make a frame of ${frameBytes} bytes`,
    );
  if (kind !== 'float') info.integerBits = kind === 'signed' ? bits : 16;
  return { info, encoding: { kind, bytes, littleEndian: (flags & IS_LITTLE_ENDIAN) !== 0 } };
}
