import type { Planes } from '../../../dsp/core/audio.js';
import { aboutFile } from '../../errors.js';
import type { InputFile } from '../input-file.js';
import { decoderFor, type Decode, type Encoding } from './pcm-decode.js';
import { checkLimits, cutOffWarning, NO_AUDIO, type AudioInfo, type AudioReader } from './reader.js';

/** What a header says about uncompressed audio. */
export interface PcmLayout {
  info: AudioInfo;
  encoding: Encoding;
  dataOffset: number;
  /** As claimed, which may be more than the file holds. */
  dataBytes: number;
  warnings: string[];
}

/** Reads uncompressed audio, in order or from any place. */
export class PcmReader implements AudioReader {
  readonly info: AudioInfo;
  readonly warnings: string[];
  readonly frames: number;
  private readonly frameBytes: number;
  private readonly decode: Decode;
  private buffer = new Uint8Array(0);
  private position = 0;

  constructor(
    private readonly file: InputFile,
    private readonly layout: PcmLayout,
  ) {
    const { info, encoding, dataOffset, dataBytes, warnings } = layout;
    checkLimits(info);
    this.info = info;
    this.warnings = warnings;
    this.decode = decoderFor(encoding);
    this.frameBytes = info.channels * encoding.bytes;
    const promised = Math.floor(dataBytes / this.frameBytes);
    this.frames = Math.max(0, Math.min(promised, Math.floor((file.size - dataOffset) / this.frameBytes)));
    if (this.frames < promised) warnings.push(cutOffWarning(this.frames, promised, info.sampleRate));
    else if (this.frames === 0) warnings.push(NO_AUDIO);
  }

  get statedFrames(): number {
    return this.frames;
  }

  get progress(): number {
    return this.frames > 0 ? this.position / this.frames : 1;
  }

  read(planes: Planes): Promise<number> {
    const frames = this.readAt(this.position, planes);
    this.position += frames;
    return Promise.resolve(frames);
  }

  /** Returns the number of frames read. What follows them in `planes` is left as it was. */
  readAt(position: number, planes: Planes): number {
    const { frameBytes, layout, file } = this;
    const frames = Math.max(0, Math.min(planes[0].length, this.frames - position));
    const bytes = frames * frameBytes;
    if (this.buffer.length < bytes) this.buffer = new Uint8Array(bytes);
    aboutFile(file.path, () => {
      if (file.readInto(this.buffer, layout.dataOffset + position * frameBytes, bytes) < bytes)
        throw new Error('the file shrank while it was being read');
    });
    const view = new DataView(this.buffer.buffer);
    planes.forEach((plane, c) =>
      this.decode(view, c * layout.encoding.bytes, frameBytes, plane.subarray(0, frames)),
    );
    return frames;
  }

  close(): void {
    this.file.close();
  }
}
