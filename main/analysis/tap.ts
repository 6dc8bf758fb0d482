// What the analysis is given, by the app's audio thread or by a plug-in.
import type { Planes } from '../../dsp/core/audio.js';
import type { DetectorMode, ParameterValues } from '../../dsp/index.js';

/** A plane number is that of the left channel. */
export const TAP_PLANE = { input: 0, output: 2, key: 4, envelope: 6, length: 8 } as const;

export const pairAt = (planes: Planes, left: number): Planes => planes.slice(left, left + 2);

/** All blocks of one stream have the same length. */
export interface TapBlock {
  /** It starts with the engine's report, as the block ends. */
  report: Float64Array;
  /** Whether the detector is following a sidechain. */
  hasKey: boolean;
  planes: Planes;
}

export interface AnalysisSettings {
  parameters: ParameterValues;
  /** Whether frames carry the scope's columns and the curves. */
  isWatched?: boolean;
  /** A second detector mode, for the scope. */
  comparedMode?: DetectorMode | null;
  wantsDetail?: boolean;
  wantsSpectra?: boolean;
  /** Calibrate listens while it is set, and starts over when it changes. */
  calibrationRun?: number | null;
  /** The meters start over whenever it changes. */
  meterRun?: string;
}
