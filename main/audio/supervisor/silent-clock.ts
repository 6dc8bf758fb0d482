import { pause } from './waiting.js';

const RETRY_MS = 2000;

/** Keeps a host running on the system clock while no device is open, so that the meters and the file player still work. */
export class SilentClock {
  private current: AbortController | undefined;
  private ended: Promise<unknown> = Promise.resolve();

  /** `runHost` resolves when its host has failed or closed. Once `signal` aborts, the clock stops for good. */
  constructor(
    private readonly runHost: (signal: AbortSignal) => Promise<unknown>,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.stop());
  }

  get isStarted(): boolean {
    return this.current !== undefined;
  }

  start(): void {
    if (this.current || this.signal.aborted) return;
    this.current = new AbortController();
    this.ended = Promise.all([this.ended, this.run(this.current.signal)]).then(() => undefined);
  }

  stop(): void {
    this.current?.abort();
    this.current = undefined;
  }

  /** Resolves when it has been stopped and all its hosts have exited. */
  async whenStopped(): Promise<void> {
    await this.ended;
  }

  private async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await this.runHost(signal);
      await pause(RETRY_MS, signal);
    }
  }
}
