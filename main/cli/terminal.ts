// Results go to standard output. Progress, warnings and errors go to standard error.
import { once, setMaxListeners } from 'node:events';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { formatSigned } from '../../dsp/parameters/units.js';
import { codeOf, messageOf } from '../errors.js';
import { nativePath } from '../files/file-names.js';
import type { LevelSummary } from '../files/level-summary.js';

/** A wrong call, as opposed to a failure. */
export class UsageError extends Error {}

export const say = (line: string): void => void process.stdout.write(nativePath(`${line}\n`));

export const note = (line: string): void => void process.stderr.write(nativePath(`${line}\n`));

export const complain = (line: string): void => note(`smolder: ${line}`);

export const warn = (line: string): void => complain(`warning: ${line}`);

let isStdoutTheResult = true;

/** For a command whose results are files: it goes on when nobody reads its reports. */
export const outliveStdout = (): void => void (isStdoutTheResult = false);

/** `smolder … | head` closes the pipe early, which is no failure. */
export function watchOutputs(failureCode: number): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') {
      if (process.exitCode !== failureCode) complain(`standard output: ${messageOf(error)}`);
      process.exitCode = failureCode;
    }
    if (isStdoutTheResult) process.exit();
  });
}

export const stdoutDrained = (): Promise<unknown> =>
  process.stdout.writableNeedDrain ? once(process.stdout, 'drain') : yieldToEvents();

/** With an ASCII minus, for the scripts that read it. */
export const level = (db: number, decimals = 1): string =>
  Number.isFinite(db) ? formatSigned(db, decimals).replace('−', '-') : '-inf';

export const describeChange = (before: LevelSummary, after: LevelSummary): string =>
  `peak ${level(before.peakDb)} -> ${level(after.peakDb)} dBFS, loudness ${level(before.lufs)} -> ${level(after.lufs)} LUFS`;

/** Aborts on Ctrl-C or a request to end, so that a command can clean up. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => controller.abort());
  // A batch listens once for each core.
  setMaxListeners(0, controller.signal);
  return controller.signal;
}
