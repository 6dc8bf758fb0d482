import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { nativePath } from './file-names.js';

/** A file open for reading at any place. */
export class InputFile {
  private readonly end: number;
  private start = 0;
  private readonly fd: number;

  constructor(readonly path: string) {
    // Without O_NONBLOCK, opening a pipe that nobody writes to would hang.
    this.fd = openSync(nativePath(path), constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = fstatSync(this.fd);
    this.end = stats.size;
    if (stats.isFile() && stats.size > 0) return;
    this.close();
    throw new Error(
      stats.isDirectory()
        ? 'it is a folder'
        : stats.isFile()
          ? 'the file is empty'
          : 'it is a pipe or a device, not a file',
    );
  }

  get size(): number {
    return this.end - this.start;
  }

  /** From now on the file is read as if its first `bytes` were not there. */
  dropStart(bytes: number): void {
    this.start = Math.min(this.end, this.start + bytes);
  }

  /** Up to `length` bytes: never more than the file holds, whatever a header claims. */
  read(position: number, length: number): Buffer {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, this.size - position)));
    return bytes.subarray(0, this.readInto(bytes, position, bytes.length));
  }

  readInto(bytes: Uint8Array, position: number, length: number): number {
    let done = 0;
    for (let got = 1; got > 0 && done < length; done += got)
      got = readSync(this.fd, bytes, done, length - done, this.start + position + done);
    return done;
  }

  close(): void {
    closeSync(this.fd);
  }
}
