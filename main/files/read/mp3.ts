import type { InputFile } from '../input-file.js';
import { ByteFeed } from './byte-feed.js';
import type { Codec } from './codec-reader.js';
import { skipTrailingTags } from './tags.js';

interface FrameHeader {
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

function readHeader(bytes: Buffer, at: number): FrameHeader | undefined {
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
export function findMp3(file: InputFile, offset: number): number | undefined {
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
    if (run === 4 || (at === 0 && run > 1 && offset + next >= skipTrailingTags(file))) return offset + at;
  }
  return undefined;
}

/** The length of the music, from the encoder's tag: its frames, less the delay and the padding. */
function taggedLength(frame: Buffer, { tagOffset, samples }: FrameHeader): number | undefined {
  if (frame.length < tagOffset + 144 || !/Xing|Info/.test(frame.toString('latin1', tagOffset, tagOffset + 4)))
    return undefined;
  const hasAllFields = (frame[tagOffset + 7] & 15) === 15;
  const gaps = frame.readUIntBE(tagOffset + 141, 3);
  // The decoder's own delay of 529 samples comes out of the padding, or else out of the music.
  return hasAllFields && gaps > 0
    ? frame.readUInt32BE(tagOffset + 8) * samples - (gaps >> 12) - Math.max(529, gaps & 0xfff)
    : undefined;
}

export async function openMp3(file: InputFile, start: number): Promise<Codec> {
  const header = readHeader(file.read(start, 4), 0)!;
  const { sampleRate, channels } = header;
  const frames = taggedLength(file.read(start, header.bytes), header);
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder({ enableGapless: true });
  await decoder.ready;
  const feed = new ByteFeed(file, start);
  return {
    info: { sampleRate, channels },
    warnings:
      frames === undefined
        ? ['it does not state its encoder delay or length, so it may start some 25 ms late']
        : [],
    feed,
    frames,
    decode() {
      const bytes = feed.next();
      if (bytes.length === 0) return undefined;
      const decoded = decoder.decode(bytes);
      // The library gives two channels, even for mono.
      return {
        planes: decoded.channelData.slice(0, channels),
        sampleRate: decoded.sampleRate,
        isDamaged: decoded.errors.length > 0,
      };
    },
    free: () => decoder.free(),
  };
}
