import type { EngineSnapshot } from '../dsp/index.js';
import type { ProgramReading } from '../dsp/meters/program-meter.js';

/** The scope gets this many columns a second. Each holds the largest values of its slice of time. */
export const COLUMNS_PER_SECOND = 500;
export const COLUMN = { wave: 0, envelopeLeft: 1, envelopeRight: 2, key: 3, compared: 4, length: 5 } as const;

/** Left and right, over every sample since the previous frame. */
export interface Levels extends ProgramReading {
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
  /** Whether the key's channels are in opposite phase. */
  isCancelling: boolean;
  /** The transfer curve as it stands, and as it would be with no bias. */
  curves: { live: Float32Array; unbiased: Float32Array };
  /** The share of real time that the audio thread spent working. */
  load: number;
  xruns: number;
  /** Where the player has got to since the given cue. It is infinite at the end of the file. */
  position: { cue: number; seconds: number };
}
