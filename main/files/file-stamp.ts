// Tells whether a file is still the one whose header was read.
import { statSync, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { FileError } from '../errors.js';
import { nativePath } from './file-names.js';

export interface StampedFile {
  path: string;
  /** It changes when the file is written or replaced. A file that cannot be reached has none. */
  stamp: string | undefined;
}

const stampFrom = ({ ino, size, mtimeMs }: Stats): string => `${ino}:${size}:${mtimeMs}`;

export const readStamp = (path: string): Promise<string | undefined> =>
  stat(nativePath(path)).then(stampFrom, () => undefined);

export function stamped(path: string): StampedFile {
  try {
    return { path, stamp: stampFrom(statSync(nativePath(path))) };
  } catch {
    return { path, stamp: undefined };
  }
}

export const stampsOf = (paths: (string | undefined)[]): StampedFile[] =>
  paths.filter((path) => path !== undefined).map(stamped);

export const hasChanged = ({ path, stamp }: StampedFile): boolean => stamped(path).stamp !== stamp;

export function checkUnchanged(file: StampedFile): void {
  if (hasChanged(file)) throw new FileError(file.path, 'the file changed while it was being read');
}

/** Runs `work`, and fails if one of the files that it reads changes meanwhile. */
export async function whileUnchanged<T>(files: StampedFile[], work: () => Promise<T>): Promise<T> {
  const result = await work();
  files.forEach(checkUnchanged);
  return result;
}
