import { closeSync, constants, openSync, write } from 'node:fs';
import { promisify } from 'node:util';
import { codeOf } from '../errors.js';

const writeSome = promisify(write);
const LAST_STANDARD_FD = 2;

/** Opens a pipe or a device so that neither this nor a write waits. A pipe with no reader gives nothing. */
export function openWithoutWaiting(path: string): number | undefined {
  try {
    return openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
  } catch (error) {
    if (codeOf(error) === 'ENXIO') return undefined;
    throw error;
  }
}

/** Writes to a file, pipe or device without ever waiting. What a slow reader has no room for is lost, in whole pieces. */
export class Outlet {
  private backlog = Buffer.alloc(0);
  private flushing: Promise<void> | undefined;
  private isOver = false;

  /** After `failed`, it is closed. */
  constructor(
    private readonly fd: number,
    private readonly mostBacklogBytes: number,
    private readonly failed: (error: unknown) => void,
  ) {}

  /** Returns whether the piece was taken. */
  offer(piece: Uint8Array): boolean {
    if (this.isOver) return false;
    const hasRoom = this.backlog.length < this.mostBacklogBytes;
    if (hasRoom) this.backlog = Buffer.concat([this.backlog, piece]);
    this.flushing ??= this.flush().finally(() => (this.flushing = undefined));
    return hasRoom;
  }

  async close(): Promise<void> {
    if (this.isOver) return;
    this.isOver = true;
    await this.flushing;
    if (this.fd > LAST_STANDARD_FD) closeSync(this.fd);
  }

  private async flush(): Promise<void> {
    try {
      while (this.backlog.length > 0) {
        const { bytesWritten } = await writeSome(this.fd, this.backlog);
        this.backlog = this.backlog.subarray(bytesWritten);
      }
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') return;
      this.close().catch(() => undefined);
      this.failed(error);
    }
  }
}
