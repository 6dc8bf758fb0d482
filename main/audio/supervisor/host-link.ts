import type { SavedLevel } from '../../../dsp/index.js';
import type { Fault, Stream } from '../../../ipc/audio.js';
import { lostDeviceFault } from '../devices/refusal.js';
import type { Controls, FromHost, HostProcess, Request, ToHost } from '../shared/protocol.js';

/** The watchdog counts its own checks, not elapsed time, so a blocked main process is not mistaken for a hung host. */
const WATCH_MS = 100;
const STALL_CHECKS = 7;
/** More than the longest gap between frames. */
const WARNING_CHECKS = 3;
/** A Bluetooth headset or a sleeping interface can take many seconds to open, and as many to give its first block. */
const START_CHECKS = 150;
const FIRST_BLOCK_CHECKS = 100;
/** How long a host may take to fade out and close. Killing one in mid-stream can cause dropouts in a sound server's other clients. */
const CLOSE_MS = 900;

export type Tick = Extract<FromHost, { type: 'tick' }>;

export interface HostListener {
  /** The first block has been processed. */
  running(stream: Stream): void;
  /** True when the device has delivered no audio for a moment and may be lost. False when it resumes. */
  stalling?(isStalling: boolean): void;
  tick(tick: Tick): void;
  level(level: SavedLevel): void;
  fileError(message: string, cue: number): void;
  echo(frames: number | null): void;
}

/** The main process's connection to one audio host, with its watchdog. */
export class HostLink {
  /** Resolves when the host has failed and is gone. It never resolves after `close`. */
  readonly failed: Promise<Fault>;

  private readonly watchdog: NodeJS.Timeout;
  private fail: (fault: Fault) => void = () => undefined;
  private stream: Stream | undefined;
  private isRunning = false;
  private isStalling = false;
  private hasEnded = false;
  private checksWithoutAudio = 0;
  private checksWithoutHeartbeat = 0;

  constructor(
    private readonly host: HostProcess,
    opening: Extract<ToHost, { type: 'open' }>,
    private readonly listener: HostListener,
  ) {
    this.watchdog = setInterval(() => this.watch(), WATCH_MS);
    this.failed = new Promise((resolve) => {
      this.fail = (fault) => {
        if (!this.hasEnded) void this.end(0).then(() => resolve(fault));
      };
    });
    void this.host.exited.then(() =>
      this.fail({ kind: 'crashed', message: 'The audio engine stopped unexpectedly.' }),
    );
    this.host.onMessage((message) => this.receive(message));
    this.host.send(opening);
  }

  update(controls: Controls): void {
    if (!this.hasEnded) this.host.send({ type: 'controls', controls });
  }

  request(request: Request): void {
    if (!this.hasEnded) this.host.send({ type: 'request', request });
  }

  /** Fades out, and resolves once the process is gone and its device is free. */
  close(): Promise<void> {
    if (this.hasEnded) return this.host.exited;
    this.host.send({ type: 'close' });
    return this.end(this.stream ? CLOSE_MS : 0);
  }

  private async end(graceMs: number): Promise<void> {
    this.hasEnded = true;
    clearInterval(this.watchdog);
    const timer = setTimeout(() => this.host.kill(), graceMs);
    await this.host.exited;
    clearTimeout(timer);
  }

  private receive(message: FromHost): void {
    this.checksWithoutHeartbeat = 0;
    if (message.type === 'failed') this.fail(message.fault);
    if (message.type === 'closed') this.host.kill();
    if (message.type === 'file-error') this.listener.fileError(message.message, message.cue);
    if (message.type === 'level') this.listener.level(message.level);
    if (message.type === 'echo') this.listener.echo(message.frames);
    if (message.type === 'opened') {
      this.stream = message.stream;
      this.checksWithoutAudio = 0;
    }
    if (message.type !== 'tick' || !message.frame || !this.stream) return;
    this.checksWithoutAudio = 0;
    if (!this.isRunning && !this.hasEnded) {
      this.isRunning = true;
      this.listener.running(this.stream);
    }
    this.setStalling(false);
    if (this.isRunning) this.listener.tick(message);
  }

  private setStalling(isStalling: boolean): void {
    if (isStalling !== this.isStalling) this.listener.stalling?.(isStalling);
    this.isStalling = isStalling;
  }

  private watch(): void {
    const { stream } = this;
    this.checksWithoutHeartbeat++;
    const blockChecks = stream ? (1000 * stream.blockFrames) / stream.sampleRate / WATCH_MS : 0;
    const lateChecks = ++this.checksWithoutAudio - 2 * blockChecks;
    // If the host still sends its heartbeat, it is the device that has stopped.
    const isDeviceAtFault =
      (stream?.input ?? stream?.output) && this.checksWithoutHeartbeat < STALL_CHECKS / 2;
    if (this.isRunning && isDeviceAtFault && lateChecks > WARNING_CHECKS) this.setStalling(true);
    if (lateChecks <= (this.isRunning ? STALL_CHECKS : stream ? FIRST_BLOCK_CHECKS : START_CHECKS)) return;
    if (isDeviceAtFault) this.fail(lostDeviceFault(stream?.input, stream?.output));
    else this.fail({ kind: 'crashed', message: 'The audio engine stopped responding.' });
  }
}
