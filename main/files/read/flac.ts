import type { InputFile } from '../input-file.js';
import { loadLibFlac } from '../libflac.js';
import { ByteFeed } from './byte-feed.js';
import type { Codec, Decoded } from './codec-reader.js';
import { MAX_GAP_FRAMES, openDeepFlac } from './flac-deep.js';
import { checkLimits } from './reader.js';

const STREAM_INFO_BYTES = 34;
const MAX_BLOCKS = 10_000;
const MAX_LIBRARY_BITS = 24;
const END_OF_STREAM = 4;

/** Where the audio starts. The decoder is spared pictures and tags, whose sizes it would trust. */
function skipMetadata(file: InputFile, position: number): number {
  for (let count = 0; count < MAX_BLOCKS; count++) {
    const head = file.read(position, 4);
    if (head.length < 4) break;
    position += 4 + head.readUIntBE(1, 3);
    if (head[0] & 0x80 && position <= file.size) return position;
  }
  throw new Error('the FLAC header is damaged or cut off');
}

export async function openFlac(file: InputFile): Promise<Codec> {
  const start = skipMetadata(file, 4);
  const header = file.read(0, 8 + STREAM_INFO_BYTES);
  if (header.length < 8 + STREAM_INFO_BYTES || (header.readUInt32BE(4) & 0x7fffffff) !== STREAM_INFO_BYTES) {
    throw new Error('the FLAC header is damaged: it has no STREAMINFO');
  }
  // Marked as the last block, since it is the only one that the decoder gets.
  header[4] |= 0x80;
  // 20 bits of rate, 3 of channels, 5 of depth and 36 of length.
  const packed = header.readBigUInt64BE(18);
  const info = {
    sampleRate: Number(packed >> 44n),
    channels: Number((packed >> 41n) & 7n) + 1,
    integerBits: Number((packed >> 36n) & 31n) + 1,
  };
  checkLimits(info);
  const frames = Number(packed & (2n ** 36n - 1n)) || undefined;
  if (info.integerBits > MAX_LIBRARY_BITS)
    return openDeepFlac(file, start, { info, frames, md5: header.subarray(26) });

  const feed = new ByteFeed(file, start);
  const libFlac = await loadLibFlac();
  const { api } = libFlac;
  const decoder = api.create_libflac_decoder(true);
  let unread: Buffer | undefined = header;
  let decoded: Decoded;
  let isFinished = false;
  let position = 0;
  let hasLostFrames = false;
  api.init_decoder_stream(
    decoder,
    (most) => {
      const bytes = unread ?? feed.next(most);
      unread = undefined;
      return { buffer: new Uint8Array(bytes), readDataLength: bytes.length };
    },
    (_, { blocksize, sampleRate, bitsPerSample, number: firstSample }) => {
      // Each frame says where it belongs, so silence can stand in for those that were lost, and the rest stays in time.
      const gap =
        hasLostFrames && firstSample > position && firstSample - position <= MAX_GAP_FRAMES
          ? firstSample - position
          : 0;
      position = firstSample + blocksize;
      decoded.sampleRate = sampleRate;
      decoded.planes = libFlac.decodedSamples(blocksize).map((integers) => {
        const plane = new Float32Array(gap + blocksize);
        for (let i = 0, scale = 2 ** (1 - bitsPerSample); i < blocksize; i++)
          plane[gap + i] = integers[i] * scale;
        return plane;
      });
    },
    () => void (decoded.isDamaged = hasLostFrames = true),
  );

  return {
    info,
    warnings: [],
    feed,
    frames,
    decode() {
      if (isFinished) return undefined;
      decoded = { planes: [], sampleRate: info.sampleRate, isDamaged: false };
      const isWell = libFlac.decodeOne(decoder);
      isFinished = !isWell || api.FLAC__stream_decoder_get_state(decoder) === END_OF_STREAM;
      // Finishing compares all that was decoded with the file's MD5.
      if (isFinished && (!api.FLAC__stream_decoder_finish(decoder) || !isWell)) decoded.isDamaged = true;
      return decoded;
    },
    free: () => api.FLAC__stream_decoder_delete(decoder),
  };
}
