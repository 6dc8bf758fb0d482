import { MAX_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE, type Planes } from '../../../dsp/core/audio.js';

export interface AudioInfo {
  sampleRate: number;
  channels: number;
  /** Bits in a sample, for integer PCM. Float and lossy formats have none. */
  integerBits?: number;
  /** The speaker positions, as the bits of a WAV's mask. */
  channelMask?: number;
}

/** A file's audio, from start to end. */
export interface AudioReader {
  readonly info: AudioInfo;
  /** What was wrong with the file. It may grow until the end is reached. */
  readonly warnings: string[];
  /** Its length, where that is known before it has been read. */
  readonly statedFrames?: number;
  /** From 0 to 1. */
  readonly progress: number;
  /** Fills `planes` and resolves to the number of frames, which is smaller only at the end. */
  read(planes: Planes): Promise<number>;
  close(): void;
}

export function checkLimits({ sampleRate, channels }: AudioInfo): void {
  if (!(channels >= 1 && channels <= MAX_CHANNELS))
    throw new Error(`it has ${channels} channels, and the limit is 1 to ${MAX_CHANNELS}`);
  if (!(sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE)) {
    throw new Error(
      `its sample rate is ${sampleRate} Hz, and the limit is ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE} Hz`,
    );
  }
}

/** The file is of no kind that holds sound, as against one that is damaged or cannot be decoded. */
export class NotAudioError extends Error {
  constructor(message = 'it is not a WAV, AIFF, FLAC, MP3, Ogg or other audio file') {
    super(message);
  }
}

/** The file is audio that only FFmpeg decodes. `demuxer` is FFmpeg's name for its container. */
export class NeedsFfmpeg extends Error {
  constructor(
    readonly format: string,
    readonly demuxer: string,
  ) {
    super(`its format, ${format}, needs FFmpeg; install FFmpeg, or convert the file to WAV`);
  }
}

export const READ_TO_END = 'its header does not give the true length, so it was read to the end of the file';

export const NO_AUDIO = 'it holds no audio';

export function cutOffWarning(frames: number, promised: number, sampleRate: number): string {
  return `the file is cut off: it holds ${(frames / sampleRate).toFixed(2)} s of ${(promised / sampleRate).toFixed(2)} s (${frames} frames of ${promised})`;
}
