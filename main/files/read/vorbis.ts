import type { InputFile } from '../input-file.js';
import type { Codec } from './codec-reader.js';
import { OggPages, PAGE_HEAD_BYTES } from './ogg-pages.js';
import { checkLimits, unsupported } from './reader.js';

const END_OF_STREAM = 4;
const SERIAL_AT = 14;
/** Vorbis puts the centre second and the LFE last. For each channel count, where WAV's channels are found. */
const WAV_ORDER: Readonly<Record<number, number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};

export async function openVorbis(file: InputFile): Promise<Codec> {
  const first = new OggPages(file).next();
  if (!first || first.isAfterGap) throw new Error('the Ogg header is damaged or cut off');
  const packet = first.page.subarray(PAGE_HEAD_BYTES + first.page[26]);
  if (packet.length < 16 || packet.toString('latin1', 1, 7) !== 'vorbis') {
    throw unsupported(
      `Ogg ${/Opus|FLAC|Speex|theora/.exec(packet.toString('latin1', 0, 8))?.[0] ?? 'of an unknown kind'}`,
    );
  }
  const info = { channels: packet[11], sampleRate: packet.readUInt32LE(12) };
  checkLimits(info);

  const { OggVorbisDecoder } = await import('@wasm-audio-decoders/ogg-vorbis');
  const decoder = new OggVorbisDecoder();
  await decoder.ready;
  const pages = new OggPages(file);
  const warnings: string[] = [];
  let hasEnded = false;
  let isFlushed = false;
  return {
    info,
    warnings,
    feed: pages,
    async decode() {
      if (isFlushed) return undefined;
      const next = pages.next();
      if (next && next.page.readUInt32LE(SERIAL_AT) !== first.page.readUInt32LE(SERIAL_AT))
        throw new Error('it holds several Ogg streams, which is not supported');
      if (next) hasEnded = (next.page[5] & END_OF_STREAM) !== 0;
      else if (!hasEnded) warnings.push('the file is cut off: its last page is missing');
      isFlushed = !next;
      const { channelData, sampleRate, errors } = await (
        next ? decoder.decode(next.page) : decoder.flush()
      ).catch((cause: unknown) => {
        throw new Error('the Vorbis stream is damaged', { cause });
      });
      const planes = WAV_ORDER[channelData.length]?.map((c) => channelData[c]) ?? channelData;
      return { planes, sampleRate, isDamaged: errors.length > 0 || Boolean(next?.isAfterGap) };
    },
    free: () => decoder.free(),
  };
}
