// Runs the programs that download a runtime, and puts their failures in one line.
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { basename } from 'node:path';
import { codeOf, messageOf } from '../../errors.js';

const DOWNLOAD_MINUTES = 10;

export type Notify = (line: string) => void;

/** Something that a download needs is not installed. That costs no time to find, so it is checked at every start. */
export class NotInstalledError extends Error {}

/** Gives what the program printed, or throws the reason why it failed. */
export function run(
  program: string,
  args: string[],
  options: Pick<SpawnSyncOptions, 'cwd' | 'env'> = {},
): string {
  const { stdout, stderr, error, status, signal } = spawnSync(program, args, {
    ...options,
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    timeout: DOWNLOAD_MINUTES * 60_000,
  });
  if (codeOf(error) === 'ENOENT') throw new NotInstalledError(`${program} is not installed`);
  if (codeOf(error) === 'ETIMEDOUT') throw new Error(`it took more than ${DOWNLOAD_MINUTES} minutes`);
  if (error) throw new Error(messageOf(error));
  if (status !== 0) throw new Error(gistOf(stderr) || `${basename(program)} ended with ${signal ?? status}`);
  return stdout;
}

/** What a program printed, less its stack traces. */
function gistOf(printed: string): string {
  const lines = printed.split('\n').map((line) => line.trim());
  return [...new Set(lines.filter((line) => line && !line.startsWith('at ')))].join('; ');
}
