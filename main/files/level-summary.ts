import { gainToDb } from '../../dsp/core/math.js';
import type { LoudnessMeter } from '../../dsp/meters/loudness.js';

/** The sample peak and loudness of a whole stream. */
export interface LevelSummary {
  peakDb: number;
  lufs: number;
}

export const summaryOf = ({ peak, overallLufs }: LoudnessMeter): LevelSummary => ({
  peakDb: gainToDb(peak),
  lufs: overallLufs,
});
