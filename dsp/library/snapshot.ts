import { gainToDb } from '../core/math.js';
import { Report } from '../portable/report.js';
import type { EnvelopeSnapshot } from './follower.js';
import { LEARNING, type Learning } from './saved-level.js';

/** What the engine is doing now, which lags what it was told while a parameter glides. With `split` on, it is the middle band's. */
export interface EngineSnapshot extends EnvelopeSnapshot {
  /** m: the envelope times the sensitivity, from 0 to 1. */
  modulation: number;
  /** b: the coefficient of u² in the curve. */
  bias: number;
  /** g, in decibels. */
  driveDb: number;
  /** Auto gain: its makeup on the wet signal, and its trim on the final sum. */
  makeupDb: number;
  trimDb: number;
  /** How much softer than the input the output stays, since the trim makes up at most 12 dB of what tone and the cuts remove. */
  shortfallDb: number;
  /** The limiter's lowest gain since the last snapshot or report. It is never over 0. */
  limiterDb: number;
  /** What auto gain is doing. */
  learning: Learning;
  /** Whether a fixed auto gain is waiting for sound or learning from it. */
  isMatching: boolean;
  /** How much of that sound it has heard, from 0 to 1. */
  matchProgress: number;
}

/** It may grow from release to release, and the order may change. */
export const REPORT_LENGTH: number = Report.length;

export function snapshotFromReport(report: ArrayLike<number>): EngineSnapshot {
  const learning = LEARNING[report[Report.learning]];
  return {
    attack: report[Report.attack],
    release: report[Report.release],
    envelope: report[Report.envelope],
    modulation: report[Report.modulation],
    bias: report[Report.bias],
    driveDb: gainToDb(report[Report.drive]),
    makeupDb: gainToDb(report[Report.makeup]),
    trimDb: gainToDb(report[Report.trim]),
    shortfallDb: gainToDb(1 / report[Report.shortfall]),
    limiterDb: gainToDb(report[Report.limiter]),
    learning,
    isMatching: learning === 'waiting' || learning === 'learning',
    matchProgress: report[Report.matchProgress],
  };
}
