import type { EngineSnapshot } from '../dsp/index.js';

/** The scope gets this many columns a second. Each holds the largest values of its slice of time. */
export const COLUMNS_PER_SECOND = 500;
export const COLUMN = { wave: 0, envelopeLeft: 1, envelopeRight: 2, key: 3, length: 4 } as const;

/** Left and right, over every sample since the previous frame. */
export interface Levels {
  peak: [number, number];
  power: [number, number];
}

/** What the engine did since the previous frame. Frames come about 60 times a second, and leave no gaps. */
export interface Frame {
  seconds: number;
  snapshot: EngineSnapshot;
  input: Levels;
  output: Levels;
  columns: Float32Array;
  /** Whether the detector is following a sidechain. */
  hasKey: boolean;
  /** The share of real time that the audio thread spent working. */
  load: number;
  xruns: number;
  /** Where the player has got to since the given cue. It is infinite at the end of the file. */
  position: { cue: number; seconds: number };
}
