import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { createPlanes, slicePlanes, type Planes } from '../../dsp/core/audio.js';
import type { AudioReader } from './read/reader.js';

/** How long work on a file is watched and stopped. */
export interface JobControl {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (progress: number) => void;
}

export const BLOCK_FRAMES = 8192;

/** A file's audio in blocks, each valid until the next. Between blocks, signals and messages get their turn. */
export async function* blocksOf(
  reader: AudioReader,
  { signal, onProgress }: JobControl,
): AsyncGenerator<Planes> {
  const planes = createPlanes(reader.info.channels, BLOCK_FRAMES);
  for (let frames = BLOCK_FRAMES; frames === BLOCK_FRAMES;) {
    frames = await reader.read(planes);
    if (frames > 0) yield frames === BLOCK_FRAMES ? planes : slicePlanes(planes, 0, frames);
    onProgress?.(reader.progress);
    await yieldToEvents();
    signal?.throwIfAborted();
  }
}
