import type { Planes } from '../../../dsp/core/audio.js';
import { FileError } from '../../errors.js';
import type { InputFile } from '../input-file.js';
import type { ByteFeed } from './byte-feed.js';
import { cutOffWarning, type AudioInfo, type AudioReader } from './reader.js';

export interface Decoded {
  planes: Planes;
  sampleRate: number;
  isDamaged: boolean;
}

/** A library's decoder, with what the file's own header says. */
export interface Codec {
  info: AudioInfo;
  warnings: string[];
  feed: ByteFeed;
  /** The length that the header promises, if it has one. */
  frames?: number;
  /** Some more audio, perhaps none, or undefined at the end. */
  decode(): Decoded | undefined | Promise<Decoded | undefined>;
  free(): void;
}

/** Streams a compressed file through its decoder, and holds the result against the header. */
export class CodecReader implements AudioReader {
  readonly info: AudioInfo;
  readonly warnings: string[];

  private pending: Planes = [new Float32Array(0)];
  private pendingOffset = 0;
  private frames = 0;
  private isDamaged = false;
  private isFinished = false;

  constructor(
    private readonly file: InputFile,
    private readonly codec: Codec,
  ) {
    this.info = codec.info;
    this.warnings = codec.warnings;
  }

  get progress(): number {
    return this.codec.feed.progress;
  }

  async read(planes: Planes): Promise<number> {
    let filled = 0;
    while (filled < planes[0].length) {
      const frames = Math.min(planes[0].length - filled, this.pending[0].length - this.pendingOffset);
      if (frames > 0)
        planes.forEach((plane, c) =>
          plane.set(this.pending[c].subarray(this.pendingOffset, this.pendingOffset + frames), filled),
        );
      else if (this.isFinished) break;
      this.pendingOffset += frames;
      filled += frames;
      if (frames === 0)
        await this.decodeMore().catch((error: unknown) =>
          Promise.reject(new FileError(this.file.path, error)),
        );
    }
    return filled;
  }

  close(): void {
    this.codec.free();
    this.file.close();
  }

  private async decodeMore(): Promise<void> {
    const { codec, info } = this;
    const decoded = await codec.decode();
    this.isFinished = !decoded;
    if (!decoded) return this.checkLength();
    this.isDamaged ||= decoded.isDamaged;
    if (!decoded.planes[0]?.length) return;
    if (decoded.sampleRate !== info.sampleRate || decoded.planes.length !== info.channels) {
      throw new Error('its sample rate or channel count changes part of the way through');
    }
    this.pending = decoded.planes;
    this.pendingOffset = 0;
    this.frames += decoded.planes[0].length;
  }

  private checkLength(): void {
    const { frames, codec } = this;
    if (frames === 0 && (this.isDamaged || Boolean(codec.frames)))
      throw new Error('no audio could be decoded from it: it is damaged or cut off');
    if (codec.frames !== undefined && frames < codec.frames)
      this.warnings.push(cutOffWarning(frames, codec.frames).replace('cut off', 'cut off or damaged'));
    else if (this.isDamaged) this.warnings.push('it is damaged in places, and some audio may be missing');
  }
}
