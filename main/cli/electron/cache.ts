// Smolder's cache folder, which holds the fallback runtimes.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';

export const cachePath = (...names: string[]): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'smolder', ...names);

/** Builds a folder in the cache unless it is there. It appears whole or not at all. */
export function cached(name: string, build: (folder: string, scratch: string) => void): string {
  const folder = cachePath(name);
  if (existsSync(folder)) return folder;
  mkdirSync(cachePath(), { recursive: true });
  const scratch = mkdtempSync(cachePath('partial-'));
  try {
    mkdirSync(join(scratch, name));
    build(join(scratch, name), scratch);
    if (!existsSync(folder)) renameSync(join(scratch, name), folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return folder;
}

export function checkSum(file: string, algorithm: 'sha256' | 'sha512', expected: Buffer): void {
  if (!createHash(algorithm).update(readFileSync(file)).digest().equals(expected))
    throw new Error(`${basename(file)} does not have the expected checksum, so it was not used`);
}
