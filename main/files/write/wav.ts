import { isWorthStating } from '../metadata/layouts.js';
import { AMBISONIC_TAIL } from '../metadata/wav-read.js';
import { wavChunksOf } from '../metadata/wav-write.js';
import { UNKNOWN_SIZE } from '../containers/chunks.js';
import { fieldsIn, text } from './fields.js';
import type { PcmContainer } from './pcm-writer.js';
import { channelMaskOf, SAMPLE_BYTES, type OutputInfo } from './writer.js';

const { uint, chunk, chunkHead } = fieldsIn('little-endian');
const SUBFORMAT_TAIL = Buffer.from('000000001000800000aa00389b71', 'hex');
const DS64_BYTES = 28;

function formatChunk(info: OutputInfo): Buffer {
  const { channels, sampleRate, format, metadata } = info;
  const channelMask = channelMaskOf(info);
  const tag = format === 'f32' ? 3 : 1;
  const bits = 8 * SAMPLE_BYTES[format];
  const frameBytes = channels * SAMPLE_BYTES[format];
  const common = [
    uint(2, channels),
    uint(4, sampleRate),
    uint(4, sampleRate * frameBytes),
    uint(2, frameBytes),
    uint(2, bits),
  ];
  if (info.isExtensible || channels > 2 || isWorthStating(channelMask, channels))
    return chunk(
      'fmt ',
      uint(2, 0xfffe),
      ...common,
      uint(2, 22),
      uint(2, bits),
      uint(4, channelMask),
      uint(2, tag),
      metadata?.isAmbisonic ? Buffer.from(AMBISONIC_TAIL, 'hex') : SUBFORMAT_TAIL,
    );
  return chunk('fmt ', uint(2, tag), ...common, ...(format === 'f32' ? [uint(2, 0)] : []));
}

/** A JUNK chunk keeps the place of RF64's `ds64`, so a file can pass 4 GB without moving its audio. */
export const WAV: PcmContainer = {
  littleEndian: true,
  carry: (metadata, { sampleRate }) => wavChunksOf(metadata, sampleRate),
  header(info, frames, metadataChunks) {
    const dataBytes = frames * info.channels * SAMPLE_BYTES[info.format];
    const chunks = Buffer.concat([
      formatChunk(info),
      ...(info.format === 'f32' ? [chunk('fact', uint(4, Math.min(frames, UNKNOWN_SIZE)))] : []),
      metadataChunks,
    ]);
    const formBytes = 4 + (8 + DS64_BYTES) + chunks.length + 8 + dataBytes + (dataBytes % 2);
    const isLong = formBytes >= UNKNOWN_SIZE;
    return Buffer.concat([
      isLong ? chunkHead('RF64', UNKNOWN_SIZE) : chunkHead('RIFF', formBytes),
      text('WAVE'),
      isLong
        ? chunk('ds64', uint(8, formBytes), uint(8, dataBytes), uint(8, frames), uint(4, 0))
        : chunk('JUNK', Buffer.alloc(DS64_BYTES)),
      chunks,
      chunkHead('data', isLong ? UNKNOWN_SIZE : dataBytes),
    ]);
  },
};

const SOX_UNKNOWN_SIZE = 0x7ffff000;
const ENDLESS_BYTES = 2 ** 48;

/**
 * No one size means "unknown" to both SoX and FFmpeg: SoX's value stops FFmpeg at 2 GB, and FFmpeg's draws a
 * warning from each. In RF64, FFmpeg takes the size from `ds64` and SoX from `data`, so each gets its own.
 */
export const STREAMED_WAV: PcmContainer = {
  ...WAV,
  isStream: true,
  header: (info, _frames, metadataChunks) =>
    Buffer.concat([
      chunkHead('RF64', UNKNOWN_SIZE),
      text('WAVE'),
      chunk('ds64', uint(8, ENDLESS_BYTES), uint(8, ENDLESS_BYTES), uint(8, 0), uint(4, 0)),
      formatChunk(info),
      metadataChunks,
      chunkHead('data', SOX_UNKNOWN_SIZE),
    ]),
};
