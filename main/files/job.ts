import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { createPlanes, slicePlanes, type Planes } from '../../dsp/core/audio.js';
import { warnOfNonFinite } from './non-finite.js';
import { openAudio } from './read/open.js';
import type { AudioReader } from './read/reader.js';

/** How long work on a file is watched and stopped. */
export interface JobControl {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (progress: number) => void;
  /** Awaited between blocks, so that a slow consumer holds the work back and memory stays flat. */
  pace?: () => Promise<unknown>;
}

export const BLOCK_FRAMES = 8192;

/** A file's path, or a stream that is already open. */
export type AudioInput = string | { name: string; reader: AudioReader };

export const nameOf = (input: AudioInput): string => (typeof input === 'string' ? input : input.name);

/** Opens a file for the length of `use`. Its warnings come back with its name on them. */
export async function withAudio<T extends object>(
  input: AudioInput,
  use: (reader: AudioReader) => Promise<T>,
): Promise<T & { warnings: string[] }> {
  const reader = typeof input === 'string' ? await openAudio(input) : input.reader;
  try {
    const result: T & { warnings?: string[] } = await use(reader);
    return {
      ...result,
      warnings: [
        ...reader.warnings.map((warning) => `${nameOf(input)}: ${warning}`),
        ...(result.warnings ?? []),
      ],
    };
  } finally {
    reader.close();
  }
}

/**
 * A file's audio in blocks, each valid until the next. Between blocks, signals and messages get their turn. A repeat of a
 * whole reading is not checked for NaN again.
 */
export async function* blocksOf(
  reader: AudioReader,
  { signal, onProgress, pace = yieldToEvents }: JobControl,
  { isRepeat = false } = {},
): AsyncGenerator<Planes> {
  const planes = createPlanes(reader.info.channels, BLOCK_FRAMES);
  for (let frames = BLOCK_FRAMES; frames === BLOCK_FRAMES;) {
    frames = await reader.read(planes);
    if (!isRepeat) warnOfNonFinite(reader, planes, frames);
    if (frames > 0) yield frames === BLOCK_FRAMES ? planes : slicePlanes(planes, 0, frames);
    onProgress?.(reader.progress);
    await pace();
    signal?.throwIfAborted();
  }
}
