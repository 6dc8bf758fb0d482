// Finding an MP3's frames, so that the decoder is given nothing else.
import type { InputFile } from '../input-file.js';
import { skipTrailingTags, TAG_HEAD_BYTES, tagBytes } from '../containers/tags.js';

export interface FrameHeader {
  sampleRate: number;
  channels: number;
  bytes: number;
  samples: number;
  /** Where the frame's own data would start, which is where an encoder puts its Xing or Info tag. */
  tagOffset: number;
}

const KILOBITS_MPEG_1 = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const KILOBITS_MPEG_2 = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
/** Padding or a broken frame may come before the first whole one. */
const SEARCH_BYTES = 65536;

export function readHeader(bytes: Buffer, at: number): FrameHeader | undefined {
  if (at + 4 > bytes.length || bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return undefined;
  const version = (bytes[at + 1] >> 3) & 3;
  const isMpeg1 = version === 3;
  const kilobits = (isMpeg1 ? KILOBITS_MPEG_1 : KILOBITS_MPEG_2)[bytes[at + 2] >> 4];
  const sampleRate = [44100, 48000, 32000, 0][(bytes[at + 2] >> 2) & 3] * [0.25, 0, 0.5, 1][version];
  if (!kilobits || !sampleRate) return undefined;
  const channels = bytes[at + 3] >> 6 === 3 ? 1 : 2;
  const samples = isMpeg1 ? 1152 : 576;
  const sideInfoBytes = isMpeg1 ? [17, 32][channels - 1] : [9, 17][channels - 1];
  return {
    sampleRate,
    channels,
    samples,
    bytes: Math.floor((125 * samples * kilobits) / sampleRate) + ((bytes[at + 2] >> 1) & 1),
    tagOffset: 4 + sideInfoBytes,
  };
}

/** MP3 has no signature, so it takes several Layer III frames in a row, or frames up to the end, to be sure. */
export function findMp3(file: InputFile, offset: number, isMidFile = false): number | undefined {
  const bytes = file.read(offset, SEARCH_BYTES);
  for (let at = 0; at < bytes.length; at++) {
    const first = readHeader(bytes, at);
    let run = 0;
    let next = at;
    for (
      let header = first;
      header && header.sampleRate === first?.sampleRate && run < 4;
      header = readHeader(bytes, next)
    ) {
      next += header.bytes;
      run++;
    }
    if (run === 4 || ((at === 0 || isMidFile) && run > 1 && offset + next >= skipTrailingTags(file)))
      return offset + at;
  }
  return undefined;
}

/** Four of the largest frames, so that a run which straddles two searches is found. */
const OVERLAP_BYTES = 4 * 1441;

export class Mp3Frames {
  private readonly end: number;
  private sampleRate: number | undefined;

  constructor(
    private readonly file: InputFile,
    private position: number,
  ) {
    this.end = skipTrailingTags(file);
  }

  get progress(): number {
    return Math.min(1, this.position / this.end);
  }

  next(): { bytes: Buffer; channels: number; isAfterGap: boolean } | undefined {
    let isAfterGap = false;
    while (this.position < this.end) {
      const head = this.file.read(this.position, TAG_HEAD_BYTES);
      const header = readHeader(head, 0);
      if (header && header.sampleRate === (this.sampleRate ??= header.sampleRate)) {
        const bytes = this.file.read(this.position, header.bytes);
        this.position += header.bytes;
        return bytes.length === header.bytes ? { bytes, channels: header.channels, isAfterGap } : undefined;
      }
      // Files that were joined end to end have their tags between them.
      const skipped = head.toString('latin1', 0, 3) === 'TAG' ? 128 : tagBytes(head);
      if (skipped > 0) this.position += skipped;
      else {
        isAfterGap = true;
        const found = findMp3(this.file, this.position, true);
        if (found !== undefined) this.sampleRate = undefined;
        this.position = found ?? this.position + SEARCH_BYTES - OVERLAP_BYTES;
      }
    }
    return undefined;
  }
}
