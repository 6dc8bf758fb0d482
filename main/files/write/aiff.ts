import { aiffChunksOf } from '../metadata/aiff-write.js';
import { fieldsIn, text } from './fields.js';
import type { PcmContainer } from './pcm-writer.js';
import { channelMaskOf, SAMPLE_BYTES } from './writer.js';

const { uint, chunk, chunkHead } = fieldsIn('big-endian');
const AIFC_VERSION = 0xa2805140;
const MAX_BYTES = 2 ** 32 - 2;

/** A whole number as an 80-bit float. */
function extended(value: number): Buffer {
  const exponent = Math.floor(Math.log2(value));
  return Buffer.concat([uint(2, 16383 + exponent), uint(4, value * 2 ** (31 - exponent)), uint(4, 0)]);
}

/** Plain AIFF has no floats, so those make it AIFC. */
export const AIFF: PcmContainer = {
  littleEndian: false,
  // SoX does not skip the pad byte of a chunk it does not know, and would never find the audio behind it.
  hasMetadataAfterAudio: true,
  checkLength(bytes) {
    if (bytes > MAX_BYTES) throw new Error('an AIFF file cannot pass 4 GB; write a WAV');
  },
  carry: (metadata, info) => aiffChunksOf(metadata, info.channels, channelMaskOf(info)),
  header({ channels, sampleRate, format }, frames, metadataChunks) {
    const dataBytes = frames * channels * SAMPLE_BYTES[format];
    const common = [
      uint(2, channels),
      uint(4, frames),
      uint(2, 8 * SAMPLE_BYTES[format]),
      extended(sampleRate),
    ];
    const chunks =
      format === 'f32'
        ? [
            text('AIFC'),
            chunk('FVER', uint(4, AIFC_VERSION)),
            chunk('COMM', ...common, text('fl32'), uint(2, 0)),
          ]
        : [text('AIFF'), chunk('COMM', ...common)];
    const body = Buffer.concat([...chunks, chunkHead('SSND', 8 + dataBytes), uint(8, 0)]);
    const formBytes = body.length + dataBytes + (dataBytes % 2) + metadataChunks.length;
    return Buffer.concat([chunkHead('FORM', formBytes), body]);
  },
};
