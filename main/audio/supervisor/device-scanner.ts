import type { Device } from '../../../ipc/audio.js';
import type { HostProcess, SpawnHost } from '../shared/protocol.js';

/** A process may cache its first list of devices, so it is ended after this long. That also frees its memory. */
export const LIST_FRESH_MS = 4000;
export const LIST_TIMEOUT_MS = 8000;

/** Lists devices from a process of its own: PortAudio's list is frozen while a stream is open, and a scan can hang. */
export class DeviceScanner {
  private host: HostProcess | undefined;
  private expiresAtMs = 0;
  private timer: NodeJS.Timeout | undefined;
  private scanning: Promise<Device[]> | undefined;
  private settle: ((result: Device[] | Error) => void) | undefined;

  constructor(private readonly spawn: SpawnHost) {}

  scan(): Promise<Device[]> {
    return (this.scanning ??= new Promise((resolve, reject) => {
      this.settle = (result) => {
        this.scanning = this.settle = undefined;
        if (this.host) this.closeIn(this.expiresAtMs - performance.now());
        if (result instanceof Error) reject(result);
        else resolve(result);
      };
      (this.host ?? this.start()).send({ type: 'scan' });
      this.closeIn(LIST_TIMEOUT_MS);
    }));
  }

  async close(): Promise<void> {
    const { host } = this;
    this.host = undefined;
    clearTimeout(this.timer);
    this.settle?.(new Error('The audio system did not list its devices.'));
    host?.kill();
    await host?.exited;
  }

  private start(): HostProcess {
    const host = (this.host = this.spawn());
    this.expiresAtMs = performance.now() + LIST_FRESH_MS;
    void host.exited.then(() => (this.host === host ? this.close() : undefined));
    host.onMessage((message) => {
      if (message.type === 'devices') this.settle?.(message.devices);
      if (message.type === 'failed') this.settle?.(new Error(message.fault.message));
    });
    return host;
  }

  private closeIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.close(), Math.max(0, ms));
  }
}
