// The files that this process is writing, which nothing else in it may replace.
import { basename, dirname } from 'node:path';
import { FileError } from '../errors.js';
import { identityOf } from '../files/output-file.js';

const claims = new Set<{ path: string; activity: string }>();

function isSameEntry(a: string, b: string): boolean {
  const identity = identityOf(a);
  return identity !== undefined && identity === identityOf(b);
}

/** An export has no file of its name until it is whole. */
const isSameFile = (a: string, b: string): boolean =>
  isSameEntry(a, b) || (basename(a) === basename(b) && isSameEntry(dirname(a), dirname(b)));

export function checkNotBusy(path: string): void {
  for (const claim of claims)
    if (isSameFile(path, claim.path))
      throw new FileError(path, `${claim.activity} is being written to this file. Choose another name.`);
}

/** Keeps `path` for an activity, such as "a recording". Returns the function that frees it. */
export function claimFile(path: string, activity: string): () => void {
  const claim = { path, activity };
  claims.add(claim);
  return () => void claims.delete(claim);
}
