import { impliedMask, inWavOrder, type OggLink } from './ogg-link.js';
import { checkLimits } from './reader.js';

export async function openVorbis(head: Buffer): Promise<OggLink> {
  if (head.length < 16) throw new Error('the Vorbis header is damaged');
  const info = { channels: head[11], sampleRate: head.readUInt32LE(12), channelMask: impliedMask(head[11]) };
  checkLimits(info);

  const { OggVorbisDecoder } = await import('@wasm-audio-decoders/ogg-vorbis');
  const decoder = new OggVorbisDecoder();
  await decoder.ready;
  return {
    info,
    async decode(page) {
      const { channelData, sampleRate, errors } = await (page ? decoder.decode(page) : decoder.flush()).catch(
        (cause: unknown) => {
          throw new Error('the Vorbis stream is damaged', { cause });
        },
      );
      return [{ planes: inWavOrder(channelData), sampleRate, isDamaged: errors.length > 0 }];
    },
    free: () => decoder.free(),
  };
}
