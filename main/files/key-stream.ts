import { createPlanes, slicePlanes, type Planes } from '../../dsp/core/audio.js';
import { Resampler } from '../../dsp/core/resampler.js';
import { withAudio, type AudioInput } from './job.js';
import type { AudioReader } from './read/reader.js';

/** Codecs and resampling change a length by less than this. */
const LENGTH_TOLERANCE_SECONDS = 0.05;

export function shortKeyWarning(keySeconds: number, seconds: number): string | undefined {
  if (keySeconds + LENGTH_TOLERANCE_SECONDS >= seconds) return undefined;
  return `the sidechain ends at ${keySeconds.toFixed(2)} s, before the file does, and is silent from there`;
}

/** A sidechain file, in order, at the rate of the audio that it keys. After its end there is silence. */
export class KeyStream {
  readonly channels: number;
  private readonly resampler: Resampler | undefined;
  private position = 0;
  private sourceFrames = 0;
  /** The source frames that the last block needed, since the next one needs some of them too. */
  private window: Planes;
  private windowStart = 0;

  constructor(
    private readonly reader: AudioReader,
    private readonly sampleRate: number,
  ) {
    this.channels = reader.info.channels;
    this.resampler =
      reader.info.sampleRate === sampleRate ? undefined : new Resampler(reader.info.sampleRate, sampleRate);
    this.window = createPlanes(this.channels, 0);
  }

  async read(frames: number): Promise<Planes> {
    const { resampler, position } = this;
    const block = createPlanes(this.channels, frames);
    this.position += frames;
    if (!resampler || frames === 0) {
      await this.readSource(block);
      return block;
    }
    const span = resampler.sourceSpan(position, frames);
    const kept = slicePlanes(this.window, Math.max(0, span.start - this.windowStart));
    this.window = createPlanes(this.channels, span.frames);
    this.windowStart = span.start;
    this.window.forEach((plane, c) => plane.set(kept[c]));
    // The first window begins before the file does.
    await this.readSource(slicePlanes(this.window, position === 0 ? -span.start : kept[0].length));
    resampler.render(this.window, position, block);
    return block;
  }

  private async readSource(planes: Planes): Promise<void> {
    const { info, warnings } = this.reader;
    this.sourceFrames += await this.reader.read(planes);
    const warning = shortKeyWarning(this.sourceFrames / info.sampleRate, this.position / this.sampleRate);
    if (warning && !warnings.includes(warning)) warnings.push(warning);
  }
}

/** Opens a file and its sidechain, if it has one, for the length of `use`. */
export function withKeyedAudio<T extends object>(
  { input, sidechain }: { input: AudioInput; sidechain?: string },
  use: (reader: AudioReader, key?: KeyStream) => Promise<T>,
): Promise<T & { warnings: string[] }> {
  return withAudio(input, (reader) =>
    sidechain === undefined
      ? use(reader)
      : withAudio(sidechain, (key) => use(reader, new KeyStream(key, reader.info.sampleRate))),
  );
}
