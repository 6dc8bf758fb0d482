import type { Planes } from '../../../dsp/core/audio.js';
import { InputFile } from '../input-file.js';
import { itunesGaplessOf } from '../containers/id3-frames.js';
import { MAX_PART_BYTES } from '../containers/source.js';
import type { Codec } from './codec-reader.js';
import { Mp3Frames, readHeader, type FrameHeader } from './mp3-frames.js';
import { quietly } from './quietly.js';
import { parseItunesGapless } from './stated-length.js';
import { TAG_HEAD_BYTES, tagBytes } from '../containers/tags.js';
import type { Trim } from './trim.js';

const DECODER_DELAY_FRAMES = 529;

/** The length of the music, from the encoder's tag: its frames, less the delay and the padding. */
function taggedLength(frame: Buffer, { tagOffset, samples }: FrameHeader): number | undefined {
  if (frame.length < tagOffset + 144 || !/Xing|Info/.test(frame.toString('latin1', tagOffset, tagOffset + 4)))
    return undefined;
  const hasAllFields = (frame[tagOffset + 7] & 15) === 15;
  const gaps = frame.readUIntBE(tagOffset + 141, 3);
  // The decoder's own delay comes out of the padding, or else out of the music.
  return hasAllFields && gaps > 0
    ? frame.readUInt32BE(tagOffset + 8) * samples -
        (gaps >> 12) -
        Math.max(DECODER_DELAY_FRAMES, gaps & 0xfff)
    : undefined;
}

/** iTunes states the delay and the length in the ID3 tag instead. Its delay leaves out the decoder's. */
function itunesTrim(path: string): Trim | undefined {
  const file = new InputFile(path);
  try {
    const tag = file.read(0, Math.min(tagBytes(file.read(0, TAG_HEAD_BYTES)), MAX_PART_BYTES));
    const stated = tag.length > 0 ? parseItunesGapless(itunesGaplessOf(tag) ?? '') : undefined;
    return stated && { ...stated, skipFrames: stated.skipFrames + DECODER_DELAY_FRAMES };
  } catch {
    // A damaged tag is reported with the metadata.
    return undefined;
  } finally {
    file.close();
  }
}

/**
 * A frame may be mono in a stereo file, or the reverse. Each side has half the power of the one channel, as in
 * FFmpeg, which keeps the loudness. The library gives two channels, even for mono.
 */
function fitChannels([left, right]: Planes, from: number, to: number): Planes {
  if (from === to) return [left, right].slice(0, to);
  if (to === 1) return [left.map((sample, i) => Math.SQRT1_2 * (sample + right[i]))];
  const side = left.map((sample) => Math.SQRT1_2 * sample);
  return [side, side];
}

export async function openMp3(file: InputFile, start: number): Promise<Codec> {
  const header = readHeader(file.read(start, 4), 0)!;
  const { sampleRate, channels } = header;
  const tagged = taggedLength(file.read(start, header.bytes), header);
  const trim = tagged === undefined ? itunesTrim(file.path) : undefined;
  const frames = tagged ?? trim?.frames;
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder({ enableGapless: true });
  await decoder.ready;
  const feed = new Mp3Frames(file, start);
  return {
    info: { sampleRate, channels },
    warnings:
      frames === undefined
        ? ['it does not state its encoder delay or length, so it may start some 25 ms late']
        : [],
    feed,
    frames,
    trim,
    decode() {
      const frame = feed.next();
      if (!frame) return undefined;
      const decoded = quietly(() => decoder.decode(frame.bytes));
      return {
        planes: fitChannels(decoded.channelData, frame.channels, channels),
        sampleRate: decoded.sampleRate,
        isDamaged: frame.isAfterGap || decoded.errors.length > 0,
      };
    },
    free: () => decoder.free(),
  };
}
