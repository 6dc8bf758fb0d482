import { EventEmitter, once } from 'node:events';
import type { AudioSettings, AudioStatus, Device, Fault, Stream } from '../../ipc/audio.js';
import { DeviceScanner } from './device-scanner.js';
import { HostLink, type Tick } from './host-link.js';
import type { Controls, SpawnHost } from './protocol.js';

/** Owns the audio: it opens a host, watches it, and lets a silent clock stand in when it fails. */
export class Supervisor extends EventEmitter<{
  status: [AudioStatus];
  tick: [Tick];
  'file-error': [string];
}> {
  private readonly scanner: DeviceScanner;
  private status: AudioStatus = { stream: null, fault: null };
  private device: HostLink | undefined;
  private standIn: HostLink | undefined;
  private run = new AbortController();
  private running: Promise<void> = Promise.resolve();

  private usesInput = false;

  /** `controls` is asked again for every new host, which so takes up a file where the last one left it. */
  constructor(
    private readonly spawn: SpawnHost,
    private settings: AudioSettings,
    private readonly controls: () => Controls,
  ) {
    super();
    this.scanner = new DeviceScanner(spawn);
  }

  /** Opens the stream, or opens it again. */
  start(settings = this.settings): void {
    this.settings = settings;
    this.usesInput = this.controls().source.kind === 'input';
    this.run.abort();
    const { signal } = (this.run = new AbortController());
    this.running = this.running.then(() => (signal.aborted ? undefined : this.keepRunning(signal)));
  }

  /** Call it when the controls have changed. */
  update(): void {
    const controls = this.controls();
    if (this.usesInput !== (controls.source.kind === 'input')) return this.start();
    this.device?.update(controls);
    this.standIn?.update(controls);
  }

  /** The devices in use are added, since some systems hide one that is open. */
  async listDevices(): Promise<Device[]> {
    const devices = await this.scanner.scan();
    for (const open of [this.status.stream?.input, this.status.stream?.output]) {
      if (!open) continue;
      const index = devices.findIndex(({ name, hostApi }) => name === open.name && hostApi === open.hostApi);
      if (index < 0) devices.push(open);
      else
        devices[index] = {
          ...open,
          inputChannels: Math.max(open.inputChannels, devices[index].inputChannels),
          outputChannels: Math.max(open.outputChannels, devices[index].outputChannels),
        };
    }
    return devices;
  }

  async stop(): Promise<void> {
    this.run.abort();
    await Promise.all([this.running, this.scanner.close()]);
  }

  private async keepRunning(signal: AbortSignal): Promise<void> {
    const aborted = once(signal, 'abort').then(() => undefined);
    this.setStatus(null, null);
    this.device = this.link(this.settings, (stream) => this.setStatus(stream, null));
    const fault = await Promise.race([this.device.failed, aborted]);
    if (fault) {
      this.setStatus(null, fault);
      this.standIn = this.link({ ...this.settings, driver: 'silent' }, (stream) =>
        this.setStatus(stream, fault),
      );
    }
    await aborted;
    await Promise.all([this.device.close(), this.standIn?.close()]);
  }

  private link(settings: AudioSettings, running: (stream: Stream) => void): HostLink {
    return new HostLink(this.spawn, settings, this.controls(), {
      running,
      tick: (tick) => this.emit('tick', tick),
      fileError: (message) => this.emit('file-error', message),
    });
  }

  private setStatus(stream: Stream | null, fault: Fault | null): void {
    this.emit('status', (this.status = { stream, fault }));
  }
}
