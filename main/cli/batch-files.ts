// From the files, folders and patterns of a call to a list of audio files.
import { accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { globSync, isDynamicPattern, type FileSystemAdapter } from 'tinyglobby';
import { FileError } from '../errors.js';
import { nameFromBytes, namesIn, nativePath, realPathOf } from '../files/file-names.js';
import { looksLikeAudio } from '../files/read/open.js';
import { PIPE } from './pipes.js';

export interface ListedFile {
  path: string;
  /** Its place under the folder or the pattern that it was found by. */
  place: string;
}

export interface Listing {
  files: ListedFile[];
  /** Each names something that was skipped, or an argument that gave no audio file. */
  problems: Error[];
}

/** macOS's attribute files and our own unfinished results look like audio, but are not. */
const NEVER_AUDIO = /^(\._|\.smolder-.*\.part$|__MACOSX$)/;

function isFolder(path: string): boolean {
  try {
    return statSync(nativePath(path)).isDirectory();
  } catch {
    return false;
  }
}

/** A file that is named outright is always listed. `skipped` is a folder that is never walked, such as that of the results. */
export function listFiles(args: readonly string[], skipped?: string): Listing {
  const listing: Listing = { files: [], problems: [] };
  const skippedPath =
    skipped !== undefined && existsSync(nativePath(skipped)) ? realPathOf(skipped) : undefined;

  /** `above` holds the folders on the way down, since a link may lead back to one of them. */
  function walk(path: string, place: string, above: readonly string[]): void {
    try {
      // What cannot be read may be audio, whatever its name.
      accessSync(nativePath(path), constants.R_OK);
      if (!isFolder(path)) return void (looksLikeAudio(path) && listing.files.push({ path, place }));
      const real = realPathOf(path);
      if (above.includes(real) || (real === skippedPath && above.length > 0)) return;
      for (const name of namesIn(path).sort()) {
        if (NEVER_AUDIO.test(name)) continue;
        const inner = join(path, name);
        if (!name.startsWith('.')) walk(inner, join(place, name), [...above, real]);
        else if (!isFolder(inner) && looksLikeAudio(inner))
          listing.problems.push(
            new FileError(inner, 'it is hidden, so it was skipped; name it to include it'),
          );
      }
    } catch (error) {
      listing.problems.push(new FileError(path, error));
    }
  }

  for (const arg of args) {
    const before = listing.files.length + listing.problems.length;
    // Windows shells leave patterns alone, and their separator is a pattern's escape.
    const pattern = process.platform === 'win32' ? arg.replaceAll('\\', '/') : arg;
    if (arg !== PIPE && isFolder(arg)) {
      // Several folders keep their own names, or two kits' kicks would meet.
      walk(arg, args.length > 1 ? basename(resolve(realPathOf('.'), arg)) : '', []);
    } else if (existsSync(nativePath(arg)) || !isDynamicPattern(pattern)) {
      listing.files.push({ path: arg, place: basename(arg) });
    } else {
      const { root, matches } = expand(pattern, listing.problems);
      const isResult = (path: string) =>
        skippedPath !== undefined &&
        skippedPath !== realPathOf(root) &&
        existsSync(nativePath(path)) &&
        !relative(skippedPath, realPathOf(path)).startsWith('..');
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
function expand(pattern: string, problems: Error[]): { root: string; matches: string[] } {
  let root = dirname(pattern);
  while (!isFolder(root) && root !== dirname(root)) root = dirname(root);
  const rest = root === '.' ? pattern : pattern.slice(root.length).replace(/^\/+/, '');
  const options = {
    cwd: realPathOf(root),
    fs: fileSystemForPatterns(problems),
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: process.platform === 'linux',
  };
  return { root, matches: globSync(rest, options).sort() };
}

/** Left alone, the matcher garbles names that are not UTF-8, and silently drops what it cannot read. */
function fileSystemForPatterns(problems: Error[]): FileSystemAdapter {
  function entriesOf(folder: string) {
    try {
      return readdirSync(nativePath(folder), { withFileTypes: true, encoding: 'buffer' }).map((entry) => {
        const name = nameFromBytes(entry.name);
        // A broken link is listed as a file, so that it is reported if it matches.
        const isBroken = entry.isSymbolicLink() && !existsSync(nativePath(join(folder, name)));
        return Object.assign(
          entry,
          { name },
          isBroken && { isFile: () => true, isSymbolicLink: () => false },
        );
      });
    } catch (error) {
      if (isFolder(folder)) problems.push(new FileError(folder, error));
      return [];
    }
  }
  const statOf = (path: string) => statSync(nativePath(path));
  return {
    readdirSync: entriesOf,
    realpathSync: realPathOf,
    statSync: statOf,
  } as unknown as FileSystemAdapter;
}
