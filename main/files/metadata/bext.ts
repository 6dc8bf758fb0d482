// WAV's broadcast extension (EBU Tech 3285). In other formats its fields are tags, under FFmpeg's names.
import { decodeText } from './encodings.js';
import type { Tag } from './model.js';
import { utf8Within } from './text-tags.js';

const TEXT_FIELDS = [
  ['DESCRIPTION', 0, 256],
  ['ORIGINATOR', 256, 32],
  ['ORIGINATOR_REFERENCE', 288, 32],
  ['ORIGINATION_DATE', 320, 10],
  ['ORIGINATION_TIME', 330, 8],
] as const;
export const TIME_REFERENCE_AT = 338;
export const VERSION_AT = 346;
const LOUDNESS_AT = 412;
const LOUDNESS_FIELDS = 5;
const UNKNOWN_LOUDNESS = 0x7fff;
const HISTORY_AT = 602;

/** Before version 2 the loudness fields are reserved, and stay as they are. */
export function forgetLoudness(bext: Buffer): void {
  if (bext.length < LOUDNESS_AT + 2 * LOUDNESS_FIELDS || bext.readUInt16LE(VERSION_AT) < 2) return;
  for (let i = 0; i < LOUDNESS_FIELDS; i++) bext.writeUInt16LE(UNKNOWN_LOUDNESS, LOUDNESS_AT + 2 * i);
}

export const tagsOfBext = (bext: Buffer): Tag[] => [
  ...TEXT_FIELDS.map(([name, at, bytes]): Tag => [name, decodeText(bext.subarray(at, at + bytes))]),
  ['TIME_REFERENCE', String(bext.readBigUInt64LE(TIME_REFERENCE_AT))],
  ['CODING_HISTORY', decodeText(bext.subarray(HISTORY_AT))],
];

/** Only tags that place the file on a timeline make one. */
export function bextOf(tags: Tag[]): Buffer | undefined {
  const values = new Map(tags);
  const timeReference = values.get('TIME_REFERENCE') ?? '';
  if (!/^\d{1,19}$/.test(timeReference)) return undefined;
  const bext = Buffer.alloc(HISTORY_AT);
  for (const [name, at, bytes] of TEXT_FIELDS) utf8Within(values.get(name) ?? '', bytes).copy(bext, at);
  bext.writeBigUInt64LE(BigInt(timeReference), TIME_REFERENCE_AT);
  bext.writeUInt16LE(1, VERSION_AT);
  return Buffer.concat([bext, Buffer.from(values.get('CODING_HISTORY') ?? '')]);
}
