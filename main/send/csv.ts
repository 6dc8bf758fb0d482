import { openSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { SENDS_PER_SECOND } from '../../ipc/send.js';
import { aboutFile, codeOf, FileError } from '../errors.js';
import { checkDestination, type Overwrite } from '../files/output-file.js';
import { openWithoutWaiting, Outlet } from './outlet.js';
import { nativePath } from '../files/file-names.js';

export const STANDARD_OUTPUT = '-';
const STDOUT_FD = 1;
/** Some two seconds of rows. */
const MAX_BACKLOG_BYTES = 4096;

export interface CsvListener {
  failed(error: Error): void;
  /** The reader of standard output has gone. */
  ended?(): void;
}

/** The live envelope as rows of `seconds,envelope`. A named pipe may have one reader after another. */
export class CsvStream {
  private readonly isPipe: boolean;
  private outlet: Outlet | undefined;
  private rows = 0;
  private isOver = false;

  /** It throws if `path` may not be written, and touches nothing before the first row. */
  constructor(
    readonly path: string,
    private readonly overwrite: Overwrite,
    private readonly listener: CsvListener,
  ) {
    const stats = aboutFile(path, () =>
      path === STANDARD_OUTPUT ? undefined : statSync(nativePath(path), { throwIfNoEntry: false }),
    );
    this.isPipe = stats?.isFIFO() ?? false;
    if (this.isPipe || path === STANDARD_OUTPUT) return;
    if (extname(path).toLowerCase() !== '.csv') throw new FileError(path, 'the name must end in .csv');
    aboutFile(path, () => checkDestination(path, overwrite));
  }

  add(values: readonly number[]): void {
    if (this.isOver || values.length === 0) return;
    const rows = values.map(
      (value) => `${(this.rows++ / SENDS_PER_SECOND).toFixed(2)},${value.toFixed(6)}\n`,
    );
    try {
      (this.outlet ??= this.open())?.offer(Buffer.from(rows.join('')));
    } catch (error) {
      this.lose(error);
    }
  }

  async close(): Promise<void> {
    this.isOver = true;
    await this.outlet?.close();
  }

  private open(): Outlet | undefined {
    const fd = this.openFile();
    if (fd === undefined) return undefined;
    const outlet = new Outlet(fd, MAX_BACKLOG_BYTES, (error) => this.lose(error));
    outlet.offer(Buffer.from('seconds,envelope\n'));
    return outlet;
  }

  private openFile(): number | undefined {
    if (this.path === STANDARD_OUTPUT) return STDOUT_FD;
    return this.isPipe
      ? openWithoutWaiting(this.path)
      : openSync(nativePath(this.path), this.overwrite.force ? 'w' : 'wx');
  }

  private lose(error: unknown): void {
    this.outlet = undefined;
    const hasReaderLeft = codeOf(error) === 'EPIPE';
    if (hasReaderLeft && this.isPipe) return;
    this.isOver = true;
    if (hasReaderLeft) this.listener.ended?.();
    else this.listener.failed(new FileError(this.path, error));
  }
}
