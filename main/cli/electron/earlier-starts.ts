// What earlier starts left in the cache: the last notice that was shown, and the downloads that failed.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { messageOf } from '../../errors.js';
import { cachePath } from './cache.js';
import { NotInstalledError, type Notify } from './download.js';

const RETRY_AFTER_MS = 24 * 60 * 60 * 1000;
const NOTICE = 'last-notice.txt';

/** Shows a notice, unless it is the one that was shown last. */
export function notifyOnce(notice: string, notify: Notify): void {
  if (read(NOTICE)?.text === notice) return;
  notify(notice);
  write(NOTICE, notice);
}

export const forgetNotice = (): void => write(NOTICE, undefined);

/** Runs a download. With `canWait`, one that failed in the last day is not run, and throws the same reason again. */
export function attempt<T>(name: string, canWait: boolean, download: () => T): T {
  const file = `failed-${name}.txt`;
  const failure = read(file);
  // The age is negative if the clock has been put back.
  if (canWait && failure && Math.abs(failure.ageMs) < RETRY_AFTER_MS) throw new Error(failure.text);
  try {
    const result = download();
    write(file, undefined);
    return result;
  } catch (error) {
    if (!(error instanceof NotInstalledError)) write(file, messageOf(error));
    throw error;
  }
}

function read(name: string): { text: string; ageMs: number } | undefined {
  try {
    return {
      text: readFileSync(cachePath(name), 'utf8'),
      ageMs: Date.now() - statSync(cachePath(name)).mtimeMs,
    };
  } catch {
    return undefined;
  }
}

/** With no text, the file is removed. */
function write(name: string, text: string | undefined): void {
  try {
    if (text === undefined) return rmSync(cachePath(name), { force: true });
    mkdirSync(cachePath(), { recursive: true });
    writeFileSync(cachePath(name), text);
  } catch {
    // A cache that cannot be written costs a repeated notice or download, and must not stop the app.
  }
}
