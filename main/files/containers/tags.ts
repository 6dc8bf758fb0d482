import type { InputFile } from '../input-file.js';
import { sevenBitSize } from './id3-frames.js';

export const TAG_HEAD_BYTES = 10;

/** The length of the ID3v2 tag that starts with `head`, or 0 if none does. Its size has seven bits to the byte. */
export function tagBytes(head: Buffer): number {
  if (head.length < TAG_HEAD_BYTES || head.toString('latin1', 0, 3) !== 'ID3' || head[3] > 4) return 0;
  const hasFooter = (head[5] & 0x10) !== 0;
  return (hasFooter ? 20 : 10) + sevenBitSize(head.subarray(6, TAG_HEAD_BYTES));
}

/** Where the content starts, after any ID3v2 tags. */
export function skipLeadingTags(file: InputFile): number {
  let position = 0;
  for (let bytes; (bytes = tagBytes(file.read(position, TAG_HEAD_BYTES))) > 0;) position += bytes;
  return position;
}

/** Where the content ends, before an APE or ID3v1 tag. */
export function skipTrailingTags(file: InputFile): number {
  let end = file.size;
  if (end >= 128 && file.read(end - 128, 3).toString('latin1') === 'TAG') end -= 128;
  const footer = file.read(Math.max(0, end - 32), 32);
  if (footer.length === 32 && footer.toString('latin1', 0, 8) === 'APETAGEX')
    end -= footer.readUInt32LE(12) + (footer[23] & 0x80 ? 32 : 0);
  return Math.max(0, end);
}
