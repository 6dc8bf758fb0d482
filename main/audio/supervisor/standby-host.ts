import type { HostProcess, DeviceCheck, WarmUp, SpawnHost } from '../shared/protocol.js';
import { LIST_FRESH_MS, LIST_TIMEOUT_MS } from './device-scanner.js';
import { pause, unlessAborted } from './waiting.js';

/** How long one process looks. On Linux, PortAudio reads everything afresh each time, and this only bounds what it may leak. */
const MAX_AGE_MS = process.platform === 'linux' ? 60_000 : LIST_FRESH_MS;
/** Enough for a process to start and warm its engine. */
const HEAD_START_MS = 1500;

export interface DevicePolling {
  check: DeviceCheck;
  everyMs: number;
  onAbsent: () => void;
}

/**
 * A host that warms its engine and looks for the device until it is there. It then opens the device itself, so the sound
 * waits for no process, no warm-up and no second scan.
 */
export class StandbyHost {
  private ready: HostProcess | undefined;

  constructor(
    private readonly spawn: SpawnHost,
    private readonly warmUp: () => WarmUp | undefined,
  ) {}

  /** Starts one ahead of need, unless there is one. */
  prepare(): HostProcess {
    if (this.ready) return this.ready;
    const warmUp = this.warmUp();
    this.ready = this.spawn();
    if (warmUp) this.ready.send(warmUp);
    return this.ready;
  }

  /** The caller then owns it. */
  take(): HostProcess | undefined {
    const { ready } = this;
    this.ready = undefined;
    return ready;
  }

  async stop(): Promise<void> {
    const host = this.take();
    host?.kill();
    await host?.exited;
  }

  /** Resolves on abort, or when the host that `take` gives has found the device. */
  async awaitDevice(polling: DevicePolling, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const host = this.prepare();
      this.take();
      if (await this.findsDevice(host, polling, signal)) {
        const replacementStopped = this.stop();
        this.ready = host;
        return replacementStopped;
      }
      host.kill();
      await host.exited;
    }
  }

  /** It is false once the host is too old, has hung or has died. */
  private async findsDevice(
    host: HostProcess,
    polling: DevicePolling,
    signal: AbortSignal,
  ): Promise<boolean> {
    const expiresAtMs = performance.now() + MAX_AGE_MS;
    let isBroken = false;
    let answer: (arePresent: boolean) => void = () => undefined;
    const giveUp = () => {
      isBroken = true;
      answer(false);
    };
    void host.exited.then(giveUp);
    host.onMessage((message) => {
      if (message.type === 'devices-checked') answer(message.arePresent);
      if (message.type === 'failed') giveUp();
    });

    do {
      await pause(polling.everyMs, signal);
      const timer = setTimeout(giveUp, LIST_TIMEOUT_MS);
      const checked = new Promise<boolean>((resolve) => (answer = resolve));
      host.send(polling.check);
      const arePresent = !isBroken && (await unlessAborted(checked, signal));
      clearTimeout(timer);
      if (signal.aborted) return false;
      if (arePresent) return true;
      polling.onAbsent();
      if (performance.now() > expiresAtMs - HEAD_START_MS) this.prepare();
    } while (!isBroken && performance.now() < expiresAtMs);
    return false;
  }
}
