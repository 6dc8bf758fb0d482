// From the files, folders and patterns of a call to a list of audio files.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { FileError } from '../errors.js';
import { looksLikeAudio } from '../files/read/open.js';

export interface ListedFile {
  path: string;
  /** Its place under the folder or the pattern that it was found by. */
  place: string;
}

export interface Listing {
  files: ListedFile[];
  /** What could not be looked into, or gave nothing. */
  problems: Error[];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A file that is named outright is always listed. `skipped` is a folder that is never walked, such as that of the results. */
export function listFiles(args: readonly string[], skipped?: string): Listing {
  const listing: Listing = { files: [], problems: [] };
  const closed = skipped !== undefined && existsSync(skipped) ? realpathSync(skipped) : undefined;

  /** `above` holds the folders on the way down, since a link may lead back to one of them. */
  function walk(path: string, place: string, above: readonly string[]): void {
    if (!isFolder(path)) return void (looksLikeAudio(path) && listing.files.push({ path, place }));
    try {
      const real = realpathSync(path);
      if (above.includes(real) || (real === closed && above.length > 0)) return;
      for (const name of readdirSync(path).sort())
        if (!name.startsWith('.') && name !== '__MACOSX')
          walk(join(path, name), join(place, name), [...above, real]);
    } catch (error) {
      listing.problems.push(new FileError(path, error));
    }
  }

  for (const arg of args) {
    const before = listing.files.length + listing.problems.length;
    // Windows shells leave patterns alone, and their separator is a pattern's escape.
    const pattern = process.platform === 'win32' ? arg.replaceAll('\\', '/') : arg;
    if (isFolder(arg)) {
      // Several folders keep their own names, or two kits' kicks would meet.
      walk(arg, args.length > 1 ? basename(resolve(arg)) : '', []);
    } else if (existsSync(arg) || !isDynamicPattern(pattern)) {
      listing.files.push({ path: arg, place: basename(arg) });
    } else {
      const { root, matches } = expand(pattern);
      const isResult = (path: string) =>
        closed !== undefined &&
        closed !== realpathSync(root) &&
        !relative(closed, realpathSync(path)).startsWith('..');
      for (const match of matches) if (!isResult(join(root, match))) walk(join(root, match), match, []);
    }
    if (listing.files.length + listing.problems.length === before)
      listing.problems.push(
        new FileError(arg, isFolder(arg) ? 'there is no audio in it' : 'no audio file matches it'),
      );
  }
  const seen = new Set<string>();
  // A pattern can match a folder and the files in it too.
  listing.files = listing.files.filter(({ path }) => !seen.has(resolve(path)) && seen.add(resolve(path)));
  return listing;
}

/** The folders at the start that exist are taken as they are, even with brackets in their names. */
function expand(pattern: string): { root: string; matches: string[] } {
  let root = dirname(pattern);
  while (!isFolder(root) && root !== dirname(root)) root = dirname(root);
  const rest = root === '.' ? pattern : pattern.slice(root.length).replace(/^\/+/, '');
  const options = {
    cwd: root,
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: process.platform === 'linux',
  };
  return { root, matches: globSync(rest, options).sort() };
}
