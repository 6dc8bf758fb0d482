// Results go to standard output. Progress, warnings and errors go to standard error.
import { formatSigned } from '../../dsp/parameters/units.js';
import type { LevelSummary } from '../files/level-summary.js';

/** A wrong call, as opposed to a failure. */
export class UsageError extends Error {}

export const say = (line: string): void => void process.stdout.write(`${line}\n`);

export const note = (line: string): void => void process.stderr.write(`${line}\n`);

export const complain = (line: string): void => note(`smolder: ${line}`);

export const warn = (line: string): void => complain(`warning: ${line}`);

/** With an ASCII minus, for the scripts that read it. */
const level = (db: number): string => (Number.isFinite(db) ? formatSigned(db, 1).replace('−', '-') : '-inf');

export const describeChange = (before: LevelSummary, after: LevelSummary): string =>
  `peak ${level(before.peakDb)} -> ${level(after.peakDb)} dBFS, loudness ${level(before.lufs)} -> ${level(after.lufs)} LUFS`;

/** Aborts on Ctrl-C or a request to end, so that a command can clean up. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => controller.abort());
  return controller.signal;
}
