import type { Planes } from '../../../dsp/core/audio.js';
import { FileError } from '../../errors.js';
import type { InputFile } from '../input-file.js';
import { cutOffWarning, NO_AUDIO, type AudioInfo, type AudioReader } from './reader.js';
import type { Trim } from './trim.js';

export interface Decoded {
  planes: Planes;
  sampleRate: number;
  isDamaged: boolean;
}

/** A library's decoder, with what the file's own header says. */
export interface Codec {
  info: AudioInfo;
  warnings: string[];
  feed: { readonly progress: number };
  /** The length that the header promises, if it has one. */
  frames?: number;
  /** The delay and padding that the decoder leaves in. */
  trim?: Trim;
  /** Some more audio, perhaps none, or undefined at the end. */
  decode(): Decoded | undefined | Promise<Decoded | undefined>;
  free(): void;
}

/** Streams a compressed file through its decoder, and holds the result against the header. */
export class CodecReader implements AudioReader {
  /** Whether any decoder of this process has met damage, which may have damaged its own memory too. */
  static hasMetDamage = false;

  readonly info: AudioInfo;
  readonly warnings: string[];
  readonly statedFrames: number | undefined;

  private pending: Planes = [new Float32Array(0)];
  private pendingOffset = 0;
  private frames = 0;
  /** The frame at which damage was first met. */
  private damagedAt: number | undefined;
  private isFinished = false;

  constructor(
    private readonly file: InputFile,
    private readonly codec: Codec,
  ) {
    this.info = codec.info;
    this.statedFrames = codec.frames;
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
          Promise.reject(new FileError(this.file.path, this.explained(error))),
        );
    }
    return filled;
  }

  close(): void {
    this.codec.free();
    this.file.close();
  }

  /** Bad data can crash a library's decoder, inside its own memory. Its words for that mean nothing to a user. */
  private explained(error: unknown): unknown {
    if (!(error instanceof WebAssembly.RuntimeError)) return error;
    return new Error(
      `it is damaged near ${(this.frames / this.info.sampleRate).toFixed(2)} s, and cannot be decoded from there`,
    );
  }

  private async decodeMore(): Promise<void> {
    const { codec, info } = this;
    const decoded = await codec.decode();
    this.isFinished = !decoded;
    if (!decoded) return this.checkLength();
    if (decoded.isDamaged) this.damagedAt ??= this.frames;
    CodecReader.hasMetDamage ||= Boolean(decoded.isDamaged);
    if (!decoded.planes[0]?.length) return;
    if (decoded.sampleRate !== info.sampleRate || decoded.planes.length !== info.channels) {
      throw new Error('its sample rate or channel count changes part of the way through');
    }
    this.pending = decoded.planes;
    this.pendingOffset = 0;
    this.frames += decoded.planes[0].length;
  }

  private checkLength(): void {
    const { frames, codec, damagedAt, info } = this;
    if (frames === 0 && (damagedAt !== undefined || Boolean(codec.frames)))
      throw new Error('no audio could be decoded from it: it is damaged or cut off');
    const isShort = codec.frames !== undefined && frames < codec.frames;
    const isDamagedWithin = damagedAt !== undefined && damagedAt < frames;
    if (isDamagedWithin) {
      const effect = frames === codec.frames ? 'what was lost is silence' : 'what follows may be early';
      this.warnings.push(`it is damaged near ${(damagedAt / info.sampleRate).toFixed(2)} s, and ${effect}`);
    } else if (isShort) {
      this.warnings.push(
        `${cutOffWarning(frames, codec.frames!, info.sampleRate)}, or else it is damaged and lost some on the way`,
      );
    } else if (damagedAt !== undefined)
      this.warnings.push('it is damaged at its end, or does not match its checksum');
    else if (frames === 0) this.warnings.push(NO_AUDIO);
  }
}
