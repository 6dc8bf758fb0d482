import type { InputFile } from '../input-file.js';
import { ByteFeed } from './byte-feed.js';
import type { Codec } from './codec-reader.js';
import { checkLimits } from './reader.js';

const PAGE_HEAD_BYTES = 27;
const LARGEST_PAGE_BYTES = 65307;
const END_OF_STREAM = 4;
/** Vorbis puts the centre second and the LFE last. For each channel count, where WAV's channels are found. */
const WAV_ORDER: Readonly<Record<number, number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};

/** The last whole page. The library would decode half a page to noise. */
function lastPage(file: InputFile): { head: Buffer; end: number } | undefined {
  const tailAt = Math.max(0, file.size - 2 * LARGEST_PAGE_BYTES);
  const tail = file.read(tailAt, 2 * LARGEST_PAGE_BYTES);
  for (let at = tail.lastIndexOf('OggS\0'); at > 0; at = tail.lastIndexOf('OggS\0', at - 1)) {
    const bodyAt = at + PAGE_HEAD_BYTES + (tail[at + 26] ?? Infinity);
    const bodyBytes = tail.subarray(at + PAGE_HEAD_BYTES, bodyAt).reduce((sum, segment) => sum + segment, 0);
    if (bodyAt + bodyBytes <= tail.length)
      return { head: tail.subarray(at, at + PAGE_HEAD_BYTES), end: tailAt + bodyAt + bodyBytes };
  }
  return undefined;
}

export async function openVorbis(file: InputFile): Promise<Codec> {
  const first = file.read(0, 400);
  const packet = first.subarray(PAGE_HEAD_BYTES + (first[26] ?? 0));
  if (packet.length < 16) throw new Error('the Ogg header is cut off');
  if (packet.toString('latin1', 1, 7) !== 'vorbis') {
    throw new Error(
      `its codec, Ogg ${/Opus|FLAC|Speex|theora/.exec(packet.toString('latin1', 0, 8))?.[0] ?? 'of an unknown kind'}, is not supported`,
    );
  }
  const info = { channels: packet[11], sampleRate: packet.readUInt32LE(12) };
  checkLimits(info);
  const last = lastPage(file);
  if (last && last.head.readUInt32LE(14) !== first.readUInt32LE(14))
    throw new Error('it holds several Ogg streams, which is not supported');
  const isWhole = last !== undefined && (last.head[5] & END_OF_STREAM) !== 0;

  const { OggVorbisDecoder } = await import('@wasm-audio-decoders/ogg-vorbis');
  const decoder = new OggVorbisDecoder();
  await decoder.ready;
  const feed = new ByteFeed(file, 0, last?.end);
  let isFlushed = false;
  return {
    info,
    warnings: isWhole ? [] : ['the file is cut off: its last page is missing'],
    feed,
    frames: isWhole ? Number(last.head.readBigInt64LE(6)) : undefined,
    async decode() {
      if (isFlushed) return undefined;
      const bytes = feed.next();
      isFlushed = bytes.length === 0;
      const { channelData, sampleRate, errors } = await (
        isFlushed ? decoder.flush() : decoder.decode(bytes)
      ).catch((cause: unknown) => {
        throw new Error('the Vorbis stream is damaged', { cause });
      });
      return {
        planes: WAV_ORDER[channelData.length]?.map((c) => channelData[c]) ?? channelData,
        sampleRate,
        isDamaged: errors.length > 0,
      };
    },
    free: () => decoder.free(),
  };
}
