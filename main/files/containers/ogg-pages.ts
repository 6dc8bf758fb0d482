import type { InputFile } from '../input-file.js';

export const PAGE_HEAD_BYTES = 27;
const LARGEST_PAGE_BYTES = 65307;
const CAPTURE = 'OggS\0';
const CHECKSUM_AT = 22;

/** Ogg's CRC-32 runs from the top bit, with no inversion, which no built-in one does. */
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

/** The page at `position`, if it is whole and its checksum holds. */
function pageAt(file: InputFile, position: number): Buffer | undefined {
  const head = file.read(position, PAGE_HEAD_BYTES + 255);
  if (head.length < PAGE_HEAD_BYTES || head.toString('latin1', 0, CAPTURE.length) !== CAPTURE)
    return undefined;
  const bodyAt = PAGE_HEAD_BYTES + head[26];
  const length = head.subarray(PAGE_HEAD_BYTES, bodyAt).reduce((sum, segment) => sum + segment, bodyAt);
  const page = file.read(position, length);
  let crc = 0;
  for (let i = 0; i < page.length; i++)
    crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ (i >= CHECKSUM_AT && i < CHECKSUM_AT + 4 ? 0 : page[i])];
  return page.length === length && crc === page.readInt32LE(CHECKSUM_AT) ? page : undefined;
}

/** The sound pages of an Ogg file. The decoder checks none, and would turn a damaged one into loud noise. */
export class OggPages {
  private position = 0;

  constructor(private readonly file: InputFile) {}

  get progress(): number {
    return Math.min(1, this.position / this.file.size);
  }

  next(): { page: Buffer; isAfterGap: boolean } | undefined {
    for (let isAfterGap = false; this.position < this.file.size; isAfterGap = true) {
      const page = pageAt(this.file, this.position);
      if (page) {
        this.position += page.length;
        return { page, isAfterGap };
      }
      const ahead = this.file.read(this.position + 1, LARGEST_PAGE_BYTES).indexOf(CAPTURE);
      this.position += ahead < 0 ? LARGEST_PAGE_BYTES - CAPTURE.length : 1 + ahead;
    }
    return undefined;
  }
}

export const continuesPacket = (page: Buffer): boolean => (page[5] & 1) !== 0;
export const startsStream = (page: Buffer): boolean => (page[5] & 2) !== 0;
export const endsStream = (page: Buffer): boolean => (page[5] & 4) !== 0;
/** The stream's count of frames at the end of the page's last whole packet, or −1 if it ends none. */
export const granuleOf = (page: Buffer): number => Number(page.readBigInt64LE(6));
export const serialOf = (page: Buffer): number => page.readUInt32LE(14);
export const sequenceOf = (page: Buffer): number => page.readUInt32LE(18);
export const bodyOf = (page: Buffer): Buffer => page.subarray(PAGE_HEAD_BYTES + page[26]);
