import { EventEmitter } from 'node:events';
import type { AudioSettings, AudioStatus, Device, Fault, Stream } from '../../../ipc/audio.js';
import { DeviceScanner } from './device-scanner.js';
import { HeldLevel } from './held-level.js';
import { HostLink, type HostListener, type Tick } from './host-link.js';
import type { Controls, HostProcess, WarmUp, Request, SpawnHost } from '../shared/protocol.js';
import { RetryPolicy } from './retry-policy.js';
import { SilentClock } from './silent-clock.js';
import { StandbyHost } from './standby-host.js';
import { hasSameName } from '../devices/arrange.js';
import { planRoute } from '../devices/route.js';
import { pause, unlessAborted } from './waiting.js';

interface Events {
  status: [AudioStatus];
  tick: [Tick];
  'file-error': [message: string, cue: number];
  echo: [frames: number | null];
}

export interface SupervisorOptions {
  spawn: SpawnHost;
  /** Called for every new host, so that it resumes a file at the last host's position. */
  controls: () => Controls;
  /** Whether the engine keeps running, on the system clock, while no device is open. */
  usesSilentClock: boolean;
}

/** What lives from one `restart` to the next. */
interface Run {
  standby: StandbyHost;
  silentClock: SilentClock | undefined;
  signal: AbortSignal;
}

/** Starts the audio host, watches it, and restarts it after a failure. */
export class Supervisor extends EventEmitter<Events> {
  private readonly scanner: DeviceScanner;
  private readonly links = new Set<HostLink>();
  private readonly level = new HeldLevel();
  private status: AudioStatus = { stream: null, fault: null };
  /** `asked` is the user's settings. In `pinned`, each default is replaced by the device or rate that was opened. */
  private asked: AudioSettings;
  private pinned: AudioSettings;
  private lastStream: Stream | undefined;
  private usesInput = false;
  private currentRun = new AbortController();
  private running: Promise<void> = Promise.resolve();

  constructor(
    settings: AudioSettings,
    private readonly options: SupervisorOptions,
  ) {
    super();
    this.asked = this.pinned = settings;
    this.scanner = new DeviceScanner(options.spawn);
  }

  start(settings = this.asked): void {
    this.asked = this.pinned = settings;
    this.restart();
  }

  /** Opens the same devices again. */
  restart(): void {
    this.usesInput = this.options.controls().source.kind === 'input';
    this.currentRun.abort();
    const { signal } = (this.currentRun = new AbortController());
    this.running = this.running.then(() => (signal.aborted ? undefined : this.runSettings(signal)));
    this.setStatus(null, null);
  }

  /** Call it when the controls have changed. */
  update(): void {
    if (this.currentRun.signal.aborted) return;
    const controls = this.options.controls();
    if (this.usesInput !== (controls.source.kind === 'input')) return this.start();
    for (const link of this.links) link.update(controls);
    if (this.level.hasSourceChanged(controls.source, this.status.stream, this.asked)) this.request('match');
  }

  /** An `echo` event follows a `ping`. */
  request(request: Request): void {
    if (request === 'match') this.level.isStale = true;
    for (const link of this.links) link.request(request);
  }

  async listDevices(): Promise<Device[]> {
    const devices = await this.scanner.scan();
    const inUse = [this.status.stream?.input, this.status.stream?.output].filter((device) => device != null);
    // Some systems leave an open device out of the list, or list only its unused direction.
    const listed = devices.map((device) => inUse.find((open) => hasSameName(open, device)) ?? device);
    const hidden = inUse.filter(
      (open, i) => ![...listed, ...inUse.slice(0, i)].some((other) => hasSameName(open, other)),
    );
    return [...listed, ...hidden];
  }

  async stop(): Promise<void> {
    this.currentRun.abort();
    await Promise.all([this.running, this.scanner.close()]);
  }

  /** Runs one set of settings until `signal` aborts, and resolves when all its hosts have exited. */
  private async runSettings(signal: AbortSignal): Promise<void> {
    this.lastStream = undefined;
    const standby = new StandbyHost(this.options.spawn, () => this.warmUpFor(this.lastStream));
    const silentClock = this.options.usesSilentClock
      ? new SilentClock((untilStopped) => this.runSilentHost(untilStopped), signal)
      : undefined;
    await this.keepRunning({ standby, silentClock, signal });
    await Promise.all([silentClock?.whenStopped(), standby.stop()]);
  }

  /** Opens the devices again after each failure, for as long as the retry policy allows. */
  private async keepRunning(run: Run): Promise<void> {
    const policy = new RetryPolicy();
    while (!run.signal.aborted) {
      const { failure, ranMs } = await this.runDeviceHost(run);
      if (!failure) return;
      if (policy.shouldRetryQuietly(failure, ranMs)) continue;
      const { fault, retryInMs } = policy.decide(failure, ranMs);
      this.reportFault(fault, run);
      // A device that has just gone may be back at the first check. Starting the silent clock would slow the standby host.
      if (failure.kind !== 'lost' || ranMs === 0) run.silentClock?.start();
      if (retryInMs === undefined) return;
      await this.waitToRetry(fault, retryInMs, run);
    }
  }

  /** `ranMs` is how long audio ran. There is no failure if the host was closed on request. */
  private async runDeviceHost({
    standby,
    silentClock,
    signal,
  }: Run): Promise<{ failure?: Fault; ranMs: number }> {
    let startMs = Infinity;
    const failure = await this.runHost(standby.take() ?? this.options.spawn(), this.pinned, signal, {
      running: (stream) => {
        startMs = performance.now();
        this.lastStream = stream;
        silentClock?.stop();
        this.pin(stream);
        this.setStatus(stream, null);
      },
      stalling: (isStalling) => void (isStalling ? standby.prepare() : standby.stop()),
    });
    return { failure, ranMs: Math.max(0, performance.now() - startMs) };
  }

  private runSilentHost(signal: AbortSignal): Promise<unknown> {
    return this.runHost(this.options.spawn(), { ...this.pinned, driver: 'silent' }, signal, {
      running: (stream) => this.setStatus(stream, this.status.fault),
    });
  }

  private reportFault(fault: Fault, { silentClock }: Run): void {
    if (fault.message !== this.status.fault?.message)
      this.setStatus(silentClock?.isStarted ? this.status.stream : null, fault);
  }

  /** After a crash it waits once. After any other fault it checks for the devices at that interval until they are back. */
  private waitToRetry(fault: Fault, retryInMs: number, { standby, silentClock, signal }: Run): Promise<void> {
    if (fault.kind === 'crashed') return pause(retryInMs, signal);
    const check = { type: 'check-devices', settings: this.pinned, wantsInput: this.usesInput } as const;
    return standby.awaitDevice({ check, everyMs: retryInMs, onAbsent: () => silentClock?.start() }, signal);
  }

  /** Runs one host until it fails, or until it is no longer wanted and has closed. */
  private async runHost(
    host: HostProcess,
    settings: AudioSettings,
    signal: AbortSignal,
    listener: Pick<HostListener, 'running' | 'stalling'>,
  ): Promise<Fault | undefined> {
    const { level, options } = this;
    const link = new HostLink(
      host,
      { type: 'open', settings, controls: options.controls(), level: level.saved },
      {
        ...listener,
        running: (stream) => {
          if (level.hasSourceChanged(options.controls().source, stream, this.asked) || level.isStale)
            this.request('match');
          listener.running(stream);
        },
        level: (saved) => level.keep(saved),
        // While the silent clock closes, its frames must not be drawn or recorded along with the device's.
        tick: (tick) => (signal.aborted && settings.driver !== this.asked.driver) || this.emit('tick', tick),
        fileError: (message, cue) => this.emit('file-error', message, cue),
        echo: (frames) => this.emit('echo', frames),
      },
    );
    this.links.add(link);
    const fault = await unlessAborted(link.failed, signal);
    this.links.delete(link);
    await link.close();
    return fault;
  }

  /** When a device is unplugged, the system picks another default. A retry must still open the original device. */
  private pin({ input, output, sampleRate }: Stream): void {
    const { pinned } = this;
    this.pinned = {
      ...pinned,
      sampleRate,
      hostApi: (input ?? output)?.hostApi ?? pinned.hostApi,
      inputDevice: input?.id ?? input?.name ?? pinned.inputDevice,
      outputDevice: output?.id ?? output?.name ?? pinned.outputDevice,
    };
  }

  private warmUpFor(stream: Stream | undefined): WarmUp | undefined {
    const devices = [stream?.input, stream?.output].filter((device) => device != null);
    try {
      const route = planRoute(this.pinned, devices, this.usesInput);
      return { type: 'warm-up', route, source: this.options.controls().source };
    } catch {
      return undefined;
    }
  }

  private setStatus(stream: Stream | null, fault: Fault | null): void {
    this.emit('status', (this.status = { stream, fault }));
  }
}
