import type { HostProcess, DeviceCheck, WarmUp, SpawnHost } from '../shared/protocol.js';
import { LIST_FRESH_MS, LIST_TIMEOUT_MS } from './device-scanner.js';
import { pause, unlessAborted } from './waiting.js';

/** How long one process checks for devices. On Linux PortAudio rescans each time, so this only limits memory leaks. */
const MAX_AGE_MS = process.platform === 'linux' ? 60_000 : LIST_FRESH_MS;
/** Enough for a process to start and warm its engine. */
const HEAD_START_MS = 1500;

export interface DevicePolling {
  check: DeviceCheck;
  everyMs: number;
  onAbsent: () => void;
}

/**
 * A host that warms up its engine and checks for a missing device until it is back. It then opens the device itself,
 * which saves the time of a process start, a warm-up and a second scan.
 */
export class StandbyHost {
  private ready: HostProcess | undefined;

  constructor(
    private readonly spawn: SpawnHost,
    private readonly warmUp: () => WarmUp | undefined,
  ) {}

  /** Starts a standby host, unless one is running. */
  prepare(): HostProcess {
    if (this.ready) return this.ready;
    const warmUp = this.warmUp();
    this.ready = this.spawn();
    if (warmUp) this.ready.send(warmUp);
    return this.ready;
  }

  /** Hands over the standby host, if there is one. The caller must end it. */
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

  /** Resolves to false once the host has reached its maximum age, hung or exited. */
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
