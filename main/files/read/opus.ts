// Opus in Ogg, as RFC 7845 has it.
import { impliedMask, inWavOrder, type OggLink } from './ogg-link.js';
import { OggPackets } from '../containers/ogg-packets.js';
import { endsStream, granuleOf } from '../containers/ogg-pages.js';
import { quietly } from './quietly.js';
import { checkLimits, NeedsFfmpeg } from './reader.js';

/** The rate in the header is only that of the encoder's source. */
const SAMPLE_RATE = 48000;
const FAMILY = { monoOrStereo: 0, surround: 1, ambisonic: 2, unnamed: 255 };
const SILENT_CHANNEL = 255;
/** All that the library has room for. */
const MAX_PACKET_BYTES_PER_CHANNEL = 3840;

interface Mapping {
  streamCount: number;
  coupledStreamCount: number;
  channelMappingTable: number[];
}

/** The library does not check these, and would decode with no decoder. */
function readMapping(head: Buffer, channels: number, family: number): Mapping {
  if (!Object.values(FAMILY).includes(family))
    throw new NeedsFfmpeg(`Opus with channel mapping ${family}`, 'ogg');
  const [streamCount, coupledStreamCount, ...channelMappingTable] =
    family === FAMILY.monoOrStereo
      ? [1, channels - 1, ...[0, 1].slice(0, channels)]
      : head.subarray(19, 21 + channels);
  const decoded = streamCount + coupledStreamCount;
  if (
    channelMappingTable.length !== channels ||
    streamCount < 1 ||
    streamCount > channels ||
    coupledStreamCount > streamCount ||
    channelMappingTable.some((index) => index >= decoded && index !== SILENT_CHANNEL)
  )
    throw new Error('the Opus header is damaged: its channel mapping is impossible');
  return { streamCount, coupledStreamCount, channelMappingTable };
}

export async function openOpus(head: Buffer): Promise<OggLink> {
  if (head.length < 19) throw new Error('the Opus header is damaged');
  const [channels, family] = [head[9], head[18]];
  const hasSpeakers = family <= FAMILY.surround;
  const info = {
    channels,
    sampleRate: SAMPLE_RATE,
    channelMask: hasSpeakers ? impliedMask(channels) : undefined,
  };
  checkLimits(info);
  const mapping = readMapping(head, channels, family);
  const gain = 10 ** (head.readInt16LE(16) / 256 / 20);

  const { OpusDecoder } = await import('opus-decoder');
  const decoder = new OpusDecoder({ channels, ...mapping });
  await decoder.ready;
  const packets = new OggPackets();
  let framesToSkip = head.readUInt16LE(10);
  let granule = 0;
  return {
    info,
    *decode(page) {
      if (!page) return;
      // The last page says how much of its audio is not padding.
      let framesLeft = endsStream(page) && granuleOf(page) >= granule ? granuleOf(page) - granule : Infinity;
      granule = Math.max(granule, granuleOf(page));
      for (const packet of packets.endedBy(page)) {
        if (/^Opus(Head|Tags)/.test(packet.toString('latin1', 0, 8))) continue;
        if (packet.length === 0 || packet.length > MAX_PACKET_BYTES_PER_CHANNEL * channels) {
          yield { planes: [], sampleRate: SAMPLE_RATE, isDamaged: true };
          continue;
        }
        const { channelData, samplesDecoded, errors } = quietly(() => decoder.decodeFrame(packet));
        const planes = channelData.map((plane) =>
          plane.subarray(framesToSkip, Math.min(samplesDecoded, framesLeft)),
        );
        if (gain !== 1) for (const plane of planes) for (let i = 0; i < plane.length; i++) plane[i] *= gain;
        framesToSkip = Math.max(0, framesToSkip - samplesDecoded);
        framesLeft = Math.max(0, framesLeft - samplesDecoded);
        yield {
          planes: hasSpeakers ? inWavOrder(planes) : planes,
          sampleRate: SAMPLE_RATE,
          isDamaged: errors.length > 0,
        };
      }
    },
    // The library's own frees the decoder twice, and can crash. Its memory goes with the object.
    free: () => undefined,
  };
}
