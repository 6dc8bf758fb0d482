import { readStamp, type StampedFile } from '../files/file-stamp.js';

/** Polling works on network disks too, and outlives a file that is replaced. */
const POLL_MS = 500;

export interface ChangeListener {
  changing(file: StampedFile): void;
  /** The files have stopped changing. If it returns false, it is called again later. */
  settled(): boolean;
}

/** Notices when files are written, replaced, removed or put back. */
export class FileWatch {
  private stamps: (string | undefined)[];
  private isChanging = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly files: StampedFile[],
    private readonly listener: ChangeListener,
  ) {
    this.stamps = files.map(({ stamp }) => stamp);
    if (files.length > 0) this.timer = setTimeout(() => void this.poll(), POLL_MS).unref();
  }

  /** Also for a change that was seen elsewhere first. */
  report(file: StampedFile): void {
    if (this.isChanging) return;
    this.isChanging = true;
    this.listener.changing(file);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async poll(): Promise<void> {
    const stamps = await Promise.all(this.files.map(({ path }) => readStamp(path)));
    if (!this.timer) return;
    this.timer.refresh();
    const changed = this.files.find((_, i) => stamps[i] !== this.stamps[i]);
    this.stamps = stamps;
    if (changed) this.report(changed);
    else if (this.isChanging) this.isChanging = !this.listener.settled();
  }
}
