import { fieldsIn, text } from './fields.js';
import type { PcmContainer } from './pcm-writer.js';
import { SAMPLE_BYTES } from './writer.js';

const { uint, chunk, chunkHead } = fieldsIn('big-endian');
const AIFC_VERSION = 0xa2805140;
const MOST_DATA_BYTES = 2 ** 32 - 256;

/** A whole number as an 80-bit float. */
function extended(value: number): Buffer {
  const exponent = Math.floor(Math.log2(value));
  return Buffer.concat([uint(2, 16383 + exponent), uint(4, value * 2 ** (31 - exponent)), uint(4, 0)]);
}

/** Plain AIFF has no floats, so those make it AIFC. */
export const AIFF: PcmContainer = {
  littleEndian: false,
  header({ channels, sampleRate, format }, frames) {
    const dataBytes = frames * channels * SAMPLE_BYTES[format];
    if (dataBytes > MOST_DATA_BYTES) throw new Error('an AIFF file cannot pass 4 GB; write a WAV');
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
    return Buffer.concat([chunkHead('FORM', body.length + dataBytes + (dataBytes % 2)), body]);
  },
};
