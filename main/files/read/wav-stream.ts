// A WAV from a pipe. Its writer could not go back to put in the length, so what the header says may be a guess.
import type { Planes } from '../../../dsp/core/audio.js';
import { FileError } from '../../errors.js';
import { ByteStream } from './byte-stream.js';
import { viewOf } from '../containers/source.js';
import { decoderFor, type Decode } from './pcm-decode.js';
import { cutOffWarning, NeedsFfmpeg, NO_AUDIO, type AudioInfo, type AudioReader } from './reader.js';
import { hasSpareByte, sitInLowBytes, takeLowBytes } from './wav-format.js';
import { readStreamHead, type StreamHead } from './wav-stream-head.js';
import { isPlaceholder } from './wav.js';

/** What is taken for the end of the audio even where the header left no room for it, after any pad byte. */
const TRAILER = /^\0?(LIST|id3 |ID3|TAG|APETAGEX|cue |smpl|iXML|bext|JUNK)/;

/** SoX scales another writer's −1 by the size of its own samples, which leaves it just under 2 or 4 GB. */
const isGuess = (bytes: number): boolean =>
  bytes === 0 ||
  isPlaceholder(bytes) ||
  (bytes >= 0xffff0000 && bytes < 2 ** 32) ||
  bytes > Number.MAX_SAFE_INTEGER;

/** If SoX changes the rate too, its guess can be any large number, so falling short of one is no sign of a cut. */
const mayBeGuess = (bytes: number): boolean => isGuess(bytes) || (bytes >= 2 ** 28 && bytes < 2 ** 32);

class WavStream implements AudioReader {
  readonly info: AudioInfo;
  readonly head: Buffer;
  readonly warnings: string[] = [];
  private readonly frameBytes: number;
  private decode: Decode;
  private mayUseLowBytes: boolean;
  /** The frame at which the header says that the audio ends, until that proves false. */
  private claimed: number;
  private frames = 0;
  private hasEnded = false;

  constructor(
    private readonly stream: ByteStream,
    private readonly layout: StreamHead,
    private readonly name: string,
  ) {
    const { format, head, dataBytes } = layout;
    this.info = format.info;
    this.head = head;
    this.frameBytes = format.info.channels * format.encoding.bytes;
    this.decode = decoderFor(format.encoding);
    this.mayUseLowBytes = hasSpareByte(format);
    this.claimed = Math.floor(dataBytes / this.frameBytes);
  }

  get progress(): number {
    if (this.hasEnded) return 1;
    return isGuess(this.layout.dataBytes) ? 0 : this.frames / Math.max(1, this.claimed);
  }

  async read(planes: Planes): Promise<number> {
    try {
      let filled = 0;
      while (filled < planes[0].length && !this.hasEnded) {
        if (this.frames === this.claimed) await this.passClaimedEnd();
        else filled += await this.readFrames(planes, filled);
      }
      return filled;
    } catch (error) {
      throw new FileError(this.name, error);
    }
  }

  close(): void {
    this.stream.close();
  }

  private async readFrames(planes: Planes, at: number): Promise<number> {
    const { frameBytes, layout } = this;
    const wanted = Math.min(planes[0].length - at, this.claimed - this.frames);
    const bytes = await this.stream.take(wanted * frameBytes);
    const frames = Math.floor(bytes.length / frameBytes);
    if (this.mayUseLowBytes) this.findSamples(bytes);
    const view = viewOf(bytes);
    planes.forEach((plane, c) =>
      this.decode(view, c * layout.format.encoding.bytes, frameBytes, plane.subarray(at, at + frames)),
    );
    this.frames += frames;
    if (frames < wanted) this.end();
    return frames;
  }

  private findSamples(bytes: Buffer): void {
    const { format } = this.layout;
    const areLow = sitInLowBytes(bytes, format.encoding.littleEndian);
    this.mayUseLowBytes = areLow === undefined;
    if (!areLow) return;
    takeLowBytes(format, this.warnings);
    this.decode = decoderFor(format.encoding);
  }

  /** A true length is followed by nothing, or by chunks. After a false one comes more audio. */
  private async passClaimedEnd(): Promise<void> {
    const { dataBytes, trailingBytes } = this.layout;
    const next = (await this.stream.peek(this.frameBytes + 12)).subarray(dataBytes % this.frameBytes);
    const isTrue =
      next.length <= dataBytes % 2 ||
      (trailingBytes >= 8 && !isGuess(dataBytes)) ||
      TRAILER.test(next.toString('latin1'));
    if (!isTrue) return void (this.claimed = Infinity);
    // The writer would fail if the rest were left unread.
    await this.stream.skip(Infinity);
    this.end();
  }

  private end(): void {
    const { frames, claimed } = this;
    this.hasEnded = true;
    if (frames < claimed && claimed !== Infinity && !mayBeGuess(this.layout.dataBytes))
      this.warnings.push(cutOffWarning(frames, claimed, this.info.sampleRate));
    else if (frames === 0) this.warnings.push(NO_AUDIO);
  }
}

/** `head` is the WAV up to its first byte of audio, without any ID3 tag in front. Errors name `name`. */
export async function openWavStream(
  input: AsyncIterable<Uint8Array>,
  name: string,
): Promise<AudioReader & { head: Buffer }> {
  const stream = new ByteStream(input);
  try {
    return new WavStream(stream, await readStreamHead(stream), name);
  } catch (error) {
    stream.close();
    throw new FileError(
      name,
      error instanceof NeedsFfmpeg
        ? new Error(`its format, ${error.format}, is not read from a pipe; send PCM, or name a file`)
        : error,
    );
  }
}
