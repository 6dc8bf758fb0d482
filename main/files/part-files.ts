// A file is written under a temporary name. The name carries its writer's tag, so that if the writer is killed, the
// process that started it can tell those files from anyone else's.
import { randomBytes } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { namesIn, nativePath } from './file-names.js';

export const newTag = (): string => randomBytes(6).toString('hex');
const prefixOf = (tag: string): string => `.smolder-${tag}-`;

let ownTag = newTag();
let count = 0;

export const adoptTag = (tag: string): void => void (ownTag = tag);

export const partPathFor = (path: string): string =>
  join(dirname(path), `${prefixOf(ownTag)}${++count}.part`);

/** Removes what a dead writer left beside `path`. */
export async function removeParts(path: string, tag: string): Promise<void> {
  const folder = dirname(path);
  for (const name of namesIn(folder)) {
    // On Windows a virus scanner may hold the file for a moment.
    if (name.startsWith(prefixOf(tag)))
      await rm(nativePath(join(folder, name)), { recursive: true, force: true, maxRetries: 3 });
  }
}
