import type * as LibFlac from 'libflacjs/dist/index.js';
import type { Planes } from '../../../dsp/core/audio.js';
import { flacBlocksOf } from '../metadata/flac-write.js';
import { emptyMetadata, type FlacBlock } from '../metadata/model.js';
import { splitComments } from '../metadata/vorbis-comments.js';
import type { ByteSink } from '../output-file.js';
import { fieldsIn } from './fields.js';
import { foreignBlocksOf } from './flac-foreign.js';
import { Quantizer } from './quantizer.js';
import { channelMaskOf, SAMPLE_BYTES, type AudioWriter, type OutputInfo } from './writer.js';

const MAX_CHANNELS = 8;
const COMPRESSION_LEVEL = 5;
const STREAM_INFO_OFFSET = 8;
const STREAM_INFO_END = 42;
const LAST_BLOCK = 0x80;

function bytesOfBlocks(blocks: FlacBlock[]): Buffer {
  const { uint } = fieldsIn('big-endian');
  return Buffer.concat(
    blocks.flatMap(({ type, content }, i) => [
      uint(1, i === blocks.length - 1 ? type | LAST_BLOCK : type),
      uint(3, content.length),
      content,
    ]),
  );
}

export function checkFlac({ channels, format }: OutputInfo): void {
  if (format === 'f32') throw new Error('FLAC cannot hold floats; use s24 or s16, or write a WAV');
  if (channels > MAX_CHANNELS)
    throw new Error(`FLAC holds at most ${MAX_CHANNELS} channels, not ${channels}; write a WAV`);
}

export class FlacWriter implements AudioWriter {
  readonly warnings: string[];
  private readonly encoder: number;
  private readonly quantizer: Quantizer;
  /** Collected and written afterwards, since the library swallows an error thrown in its callback. */
  private encoded: Uint8Array[] = [];
  private streamInfo: LibFlac.StreamMetadata | undefined;
  /** Where the stored WAV or AIFF chunks start, if there are any. */
  private foreignOffset: number | undefined;
  private position = 0;
  private frames = 0;

  constructor(
    private readonly flac: typeof LibFlac,
    private readonly sink: ByteSink,
    private readonly info: OutputInfo,
  ) {
    const { sampleRate, channels, format } = info;
    checkFlac(info);
    const bits = 8 * SAMPLE_BYTES[format];
    this.quantizer = new Quantizer(bits);
    this.encoder = this.flac.create_libflac_encoder(sampleRate, channels, bits, COMPRESSION_LEVEL, 0, false);
    const status = this.flac.init_encoder_stream(
      this.encoder,
      (bytes) => void this.encoded.push(bytes),
      (metadata) => (this.streamInfo = metadata),
    );
    if (status !== 0) throw new Error(`FLAC cannot hold a sample rate of ${sampleRate} Hz; write a WAV`);
    this.warnings = this.addMetadata();
  }

  write(planes: Planes): void {
    const frames = planes[0].length;
    const interleaved = new Int32Array(frames * planes.length);
    planes.forEach((plane, c) => {
      const integers = this.quantizer.quantize(plane);
      for (let i = 0; i < frames; i++) interleaved[i * planes.length + c] = integers[i];
    });
    this.drain(
      frames === 0 || this.flac.FLAC__stream_encoder_process_interleaved(this.encoder, interleaved, frames),
    );
    this.frames += frames;
  }

  /** The encoder cannot seek, so the length and checksum are put into its header from here. */
  finish(): void {
    this.drain(this.flac.FLAC__stream_encoder_finish(this.encoder));
    this.flac.FLAC__stream_encoder_delete(this.encoder);
    const { min_blocksize, max_blocksize, min_framesize, max_framesize, bitsPerSample, md5sum } =
      this.streamInfo!;
    const { uint } = fieldsIn('big-endian');
    const format = (this.info.sampleRate * 8 + this.info.channels - 1) * 32 + bitsPerSample - 1;
    const fields = [
      uint(2, min_blocksize),
      uint(2, max_blocksize),
      uint(3, min_framesize),
      uint(3, max_framesize),
      uint(4, format * 16 + Math.floor(this.frames / 2 ** 32)),
      uint(4, this.frames % 2 ** 32),
    ];
    this.sink.write(Buffer.concat([...fields, Buffer.from(md5sum, 'hex')]), STREAM_INFO_OFFSET);
    if (this.foreignOffset !== undefined)
      this.sink.write(bytesOfBlocks(foreignBlocksOf(this.info, this.frames).parts), this.foreignOffset);
  }

  /** The encoder has just given STREAMINFO and an empty block of tags. Ours take the place of the second. */
  private addMetadata(): string[] {
    const { metadata = emptyMetadata(), channels } = this.info;
    const header = Buffer.concat(this.encoded);
    const { vendor } = splitComments(header.subarray(STREAM_INFO_END + 4));
    const { parts, warnings } = flacBlocksOf(metadata, channels, channelMaskOf(this.info), vendor);
    const foreign = foreignBlocksOf(this.info, 0);
    const blocks = bytesOfBlocks([...parts, ...foreign.parts]);
    if (blocks.length > 0) this.encoded = [header.subarray(0, STREAM_INFO_END), blocks];
    if (foreign.parts.length > 0) this.foreignOffset = STREAM_INFO_END + bytesOfBlocks(parts).length;
    return [...warnings, ...foreign.warnings];
  }

  private drain(succeeded: boolean): void {
    if (!succeeded) throw new Error('the FLAC encoder failed');
    const bytes = Buffer.concat(this.encoded);
    this.encoded = [];
    this.sink.write(bytes, this.position);
    this.position += bytes.length;
  }
}
