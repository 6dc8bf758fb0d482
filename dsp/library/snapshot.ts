import { gainToDb } from '../core/math.js';
import type { EnvelopeSnapshot } from '../envelope/follower.js';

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
  /** The limiter's gain, which is never over 0. */
  limiterDb: number;
  /** Whether a fixed auto gain is waiting for sound or learning from it. */
  isMatching: boolean;
  /** How much of that sound it has heard, from 0 to 1. */
  matchProgress: number;
}

/** The order of the numbers that `Engine.report` writes. */
export const REPORT = {
  attack: 0,
  release: 1,
  envelope: 2,
  modulation: 3,
  bias: 4,
  drive: 5,
  makeup: 6,
  isMatching: 7,
  limiter: 8,
  trim: 9,
  matchProgress: 10,
  length: 11,
} as const;

/** It may grow from release to release, and the order may change. */
export const REPORT_LENGTH: number = REPORT.length;

export function snapshotFromReport(report: ArrayLike<number>): EngineSnapshot {
  return {
    attack: report[REPORT.attack],
    release: report[REPORT.release],
    envelope: report[REPORT.envelope],
    modulation: report[REPORT.modulation],
    bias: report[REPORT.bias],
    driveDb: gainToDb(report[REPORT.drive]),
    makeupDb: gainToDb(report[REPORT.makeup]),
    trimDb: gainToDb(report[REPORT.trim]),
    limiterDb: gainToDb(report[REPORT.limiter]),
    isMatching: report[REPORT.isMatching] === 1,
    matchProgress: report[REPORT.matchProgress],
  };
}
