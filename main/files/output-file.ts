import {
  closeSync,
  existsSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { aboutFile, FileError } from '../errors.js';
import { nativePath } from './file-names.js';
import { partPathFor } from './part-files.js';

export interface Overwrite {
  /** Whether an existing file may be replaced. */
  force: boolean;
  /** Whether to wait for the disk before the rename, so that not even a power cut leaves half a file. */
  durable?: boolean;
  /** Files that are never replaced, by whatever name they are reached. */
  inputs?: readonly (string | undefined)[];
}

/** Where a writer puts its bytes. */
export interface ByteSink {
  write(bytes: Uint8Array, position: number): void;
  /** Drops all that has been written. A stream cannot. */
  clear?(): void;
}

export function writeAll(fd: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;)
    done += writeSync(fd, bytes, done, bytes.length - done, position + done);
}

/** The same for every name of one file. A file that cannot be reached has none. */
export function identityOf(path: string): string | undefined {
  if (!existsSync(nativePath(path))) return undefined;
  const { dev, ino } = statSync(nativePath(path), { bigint: true });
  return `${dev}:${ino}`;
}

/** Throws if `path` may not be written. */
export function checkDestination(path: string, { force, inputs = [] }: Overwrite): void {
  if (!existsSync(nativePath(dirname(path)))) throw new Error(`the folder ${dirname(path)} does not exist`);
  const existing = statSync(nativePath(path), { throwIfNoEntry: false });
  if (!existing) return;
  if (!existing.isFile())
    throw new Error(existing.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  if (inputs.some((input) => input !== undefined && identityOf(input) === identityOf(path)))
    throw new Error('it is the input, which is never overwritten');
  if (!force) throw new Error('the file exists; add --force to replace it');
}

/** Runs `write`, and gives the file its real name only if that succeeds. */
export async function writeWhole<T>(
  path: string,
  overwrite: Overwrite,
  write: (sink: ByteSink) => T | Promise<T>,
): Promise<T> {
  const file = new OutputFile(path, overwrite);
  try {
    const result = await write(file);
    file.commit();
    return result;
  } catch (error) {
    throw error instanceof Error && error.name === 'AbortError' ? error : new FileError(path, error);
  } finally {
    file.discard();
  }
}

class OutputFile implements ByteSink {
  private readonly temporary: string;
  private fd: number | undefined;

  constructor(
    readonly path: string,
    private readonly overwrite: Overwrite,
  ) {
    this.temporary = partPathFor(path);
    this.fd = aboutFile(path, () => {
      checkDestination(path, overwrite);
      return openSync(nativePath(this.temporary), 'wx');
    });
  }

  write(bytes: Uint8Array, position: number): void {
    writeAll(this.fd!, bytes, position);
  }

  clear(): void {
    ftruncateSync(this.fd!);
  }

  commit(): void {
    if (this.overwrite.durable) fsyncSync(this.fd!);
    this.close();
    // Again, since a long render gives another program time to take the name.
    checkDestination(this.path, this.overwrite);
    renameSync(nativePath(this.temporary), nativePath(this.path));
  }

  /** Removes the temporary file. After `commit` it does nothing. */
  discard(): void {
    this.close();
    rmSync(nativePath(this.temporary), { force: true });
  }

  private close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) closeSync(fd);
  }
}
