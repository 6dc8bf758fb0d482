// What Vorbis and Opus have in common.
import type { Planes } from '../../../dsp/core/audio.js';
import type { Decoded } from './codec-reader.js';
import type { AudioInfo } from './reader.js';

/** The decoder of one stream. A chained file has several, one after another. */
export interface OggLink {
  info: AudioInfo;
  /** Takes the stream's pages in order, from its first, and then undefined. */
  decode(page: Buffer | undefined): Iterable<Decoded> | Promise<Iterable<Decoded>>;
  free(): void;
}

/** Both put the centre second and the LFE last. For each channel count, where WAV's channels are found. */
const WAV_ORDER: Readonly<Record<number, number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};
const MASKS = [0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

export const inWavOrder = (planes: Planes): Planes =>
  WAV_ORDER[planes.length]?.map((c) => planes[c]) ?? planes;

export const impliedMask = (channels: number): number | undefined => MASKS[channels - 1];
