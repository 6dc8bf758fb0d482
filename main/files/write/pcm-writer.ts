import type { Planes } from '../../../dsp/core/audio.js';
import type { Carried } from '../metadata/carried.js';
import { emptyMetadata, type Metadata } from '../metadata/model.js';
import type { ByteSink } from '../output-file.js';
import { fieldsIn } from './fields.js';
import { Quantizer } from './quantizer.js';
import { SAMPLE_BYTES, type AudioWriter, type OutputInfo } from './writer.js';

/** A file format that is a header of fixed length followed by interleaved samples. */
export interface PcmContainer {
  readonly littleEndian: boolean;
  /** A stream's header is written once, and nothing follows its last sample. */
  readonly isStream?: boolean;
  /** If so, `header` only counts the metadata, which is written last. */
  readonly hasMetadataAfterAudio?: boolean;
  /** Throws if a file cannot be this long. */
  checkLength?(bytes: number): void;
  carry(metadata: Metadata, info: OutputInfo): Carried;
  header(info: OutputInfo, frames: number, metadataChunks: Buffer): Buffer;
}

export class PcmWriter implements AudioWriter {
  frames = 0;
  readonly frameBytes: number;
  readonly headerBytes: number;
  readonly warnings: string[];
  private readonly metadataChunks: Buffer;
  private readonly quantizer: Quantizer;
  private buffer = new Uint8Array(0);

  constructor(
    private readonly sink: ByteSink,
    private readonly container: PcmContainer,
    private readonly info: OutputInfo,
  ) {
    this.frameBytes = info.channels * SAMPLE_BYTES[info.format];
    const { parts, warnings } = container.carry(info.metadata ?? emptyMetadata(), info);
    const { chunk } = fieldsIn(container.littleEndian ? 'little-endian' : 'big-endian');
    this.warnings = warnings;
    this.metadataChunks = Buffer.concat(parts.map(({ id, content }) => chunk(id, content)));
    this.headerBytes = container.header(info, 0, this.metadataChunks).length;
    this.quantizer = new Quantizer(8 * SAMPLE_BYTES[info.format]);
    this.updateHeader();
  }

  /** The length of the file so far. */
  get bytes(): number {
    return this.headerBytes + this.frames * this.frameBytes;
  }

  write(planes: Planes): void {
    const bytes = planes[0].length * this.frameBytes;
    // A container that cannot grow this long says so now, and not after hours of work.
    this.container.checkLength?.(this.bytes + bytes + this.metadataChunks.length);
    if (this.buffer.length < bytes) this.buffer = new Uint8Array(bytes);
    const view = new DataView(this.buffer.buffer);
    planes.forEach((plane, c) => this.encode(plane, view, c * SAMPLE_BYTES[this.info.format]));
    this.sink.write(this.buffer.subarray(0, bytes), this.bytes);
    this.frames += planes[0].length;
  }

  /** Makes the file valid as it stands. */
  updateHeader(): void {
    this.sink.write(this.container.header(this.info, this.frames, this.metadataChunks), 0);
  }

  finish(): void {
    if (this.container.isStream) return;
    if (this.bytes % 2 === 1) this.sink.write(new Uint8Array(1), this.bytes);
    if (this.container.hasMetadataAfterAudio)
      this.sink.write(this.metadataChunks, this.bytes + (this.bytes % 2));
    this.updateHeader();
  }

  private encode(samples: Float32Array, view: DataView, at: number): void {
    const { frameBytes } = this;
    const { littleEndian } = this.container;
    if (this.info.format === 'f32' && littleEndian) {
      // Faster than through the `DataView`. Every system that we run on is little-endian.
      const floats = new Float32Array(view.buffer);
      const step = frameBytes >> 2;
      for (let i = 0, to = at >> 2; i < samples.length; i++, to += step) floats[to] = samples[i];
      return;
    }
    if (this.info.format === 'f32') {
      for (let i = 0; i < samples.length; i++, at += frameBytes)
        view.setFloat32(at, samples[i], littleEndian);
      return;
    }
    const integers = this.quantizer.quantize(samples);
    if (this.info.format === 's16') {
      for (let i = 0; i < integers.length; i++, at += frameBytes)
        view.setInt16(at, integers[i], littleEndian);
      return;
    }
    const [top, rest] = littleEndian ? [2, 0] : [0, 1];
    for (let i = 0; i < integers.length; i++, at += frameBytes) {
      view.setInt8(at + top, integers[i] >> 16);
      view.setUint16(at + rest, integers[i], littleEndian);
    }
  }
}
