import { createPlanes } from '../../../dsp/core/audio.js';
import type { AudioReader } from './reader.js';

/** Where the music lies in what a decoder gives, which also holds the encoder's delay and padding. */
export interface Trim {
  skipFrames: number;
  frames: number;
  /** The rate at which `frames` counts, if that may differ from the decoder's. */
  rate?: number;
}

/** More than any encoder's delay and padding together. */
export const MAX_GAP_FRAMES = 16384;

/** A decoder reports damage only when it reaches its own end. */
async function readPadding(reader: AudioReader): Promise<void> {
  const { channels, sampleRate } = reader.info;
  const planes = createPlanes(channels, 4096);
  let frames = 0;
  for (let count = planes[0].length; count === planes[0].length; frames += count)
    count = await reader.read(planes);
  if (frames > MAX_GAP_FRAMES)
    reader.warnings.push(`${(frames / sampleRate).toFixed(2)} s of audio after its stated end was left out`);
}

export function trimmed(reader: AudioReader, trim: Trim | undefined): AudioReader {
  if (!trim) return reader;
  const { sampleRate } = reader.info;
  let { skipFrames } = trim;
  let framesLeft = Math.round((trim.frames * sampleRate) / (trim.rate ?? sampleRate));
  return {
    info: reader.info,
    warnings: reader.warnings,
    statedFrames: framesLeft,
    get progress() {
      return reader.progress;
    },
    async read(planes) {
      const size = planes[0].length;
      const readUpTo = (frames: number) => reader.read(planes.map((plane) => plane.subarray(0, frames)));
      for (; size > 0 && skipFrames > 0; skipFrames -= Math.min(size, skipFrames))
        if ((await readUpTo(Math.min(size, skipFrames))) === 0) skipFrames = 0;
      const count = framesLeft > 0 ? await readUpTo(Math.min(size, framesLeft)) : 0;
      framesLeft -= count;
      if (count < size) await readPadding(reader);
      return count;
    },
    close: () => reader.close(),
  };
}
