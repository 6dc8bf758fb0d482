// A Linux desktop with no sound card: a private sound server, with a virtual cable as its default input.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { encode } from '../test/ffmpeg.js';
import { PrivateHome, RATE, type Recording } from './home.js';
import { rigPart } from './parts.js';

/** `pipewire-pulse` is PipeWire without its ALSA plug-in, so that programs reach it as PulseAudio. */
export type Server = 'pipewire' | 'pipewire-pulse' | 'pulseaudio';

export interface Run {
  readonly stderr: string;
  done: Promise<{ code: number | null; stdout: string; stderr: string }>;
}

interface SinkOptions {
  rate?: number;
  channels?: number;
  /** PulseAudio's names for its channels, in place of `channels`. */
  positions?: readonly string[];
}

const QUAD = ['front-left', 'front-right', 'rear-left', 'rear-right'];

/** The flags with which `pacat` reads or writes a device's own channels, unmixed. */
const rawFlags = (positions: readonly string[], rate: number): string[] =>
  `--raw --format=float32le --rate=${rate} --channels=${positions.length} --channel-map=${positions.join(',')} --no-remix --latency-msec=500`.split(
    ' ',
  );

/** A file or folder of an unpacked package, whatever its architecture's folder is called. */
function inLibraryFolder(part: string, path: string): string {
  const libraries = rigPart(part, 'usr', 'lib');
  return readdirSync(libraries)
    .map((name) => join(libraries, name, path))
    .find(existsSync)!;
}

export class Desktop extends PrivateHome {
  /** What the servers and tools have printed. */
  private log = '';
  private readonly children = new Set<ChildProcess>();

  constructor(
    private readonly server: Server = 'pipewire',
    readonly rate = RATE,
  ) {
    super();
    // If `pactl` makes this folder while pipewire-pulse is about to, pipewire-pulse exits.
    mkdirSync(this.path('run', 'pulse'), { mode: 0o700 });
    this.env.DBUS_SESSION_BUS_ADDRESS = `unix:path=${this.path('run', 'bus')}`;
    const plugIn = inLibraryFolder('pipewire-alsa', 'alsa-lib/libasound_module_pcm_pipewire.so');
    writeFileSync(
      this.path('.asoundrc'),
      server === 'pipewire'
        ? `pcm_type.pipewire.lib "${plugIn}"\npcm.pipewire { type pipewire }\npcm.!default { type pipewire }\n`
        : 'pcm_type.pipewire.lib "/nonexistent"\npcm.!default { type pulse }\n',
    );
  }

  async start(): Promise<void> {
    await (this.server === 'pulseaudio' ? this.startPulseAudio() : this.startPipeWire());
    await this.until('the sound server', () => this.run('pactl', 'info'));
    await this.addSink('cable', 'Cable');
    await this.addSink('speakers', 'Desk speakers');
    await this.until('the default devices', async () => {
      await this.run('pactl', 'set-default-sink', 'speakers');
      await this.run('pactl', 'set-default-source', 'cable.monitor');
      return /Sink: speakers\n.*Source: cable\.monitor/.test(
        await this.run('env', 'LC_ALL=C', 'pactl', 'info'),
      );
    });
  }

  /** Plugs an output in. It returns the way to unplug it. */
  addSink(
    name: string,
    description: string,
    { rate = this.rate, channels = 2, positions = QUAD.slice(0, channels) }: SinkOptions = {},
  ): Promise<() => Promise<unknown>> {
    // Otherwise PulseAudio's idle null sinks work two seconds ahead, and take that long to heed a new stream.
    const promptly = this.server === 'pulseaudio' ? 'norewinds=1' : '';
    return this.addDevice(
      'sink',
      name,
      description,
      `module-null-sink rate=${rate} channels=${positions.length} channel_map=${positions.join(',')} format=float32le ${promptly}`,
    );
  }

  /** Plugs in a microphone that hears the cable, or another source. */
  addMicrophone(
    name: string,
    description: string,
    { rate = this.rate, master = 'cable.monitor' } = {},
  ): Promise<() => Promise<unknown>> {
    return this.addDevice('source', name, description, `module-remap-source master=${master} rate=${rate}`);
  }

  /** Through PulseAudio's protocol the two sides start apart, and the round trip takes a moment to settle. */
  async settle(): Promise<void> {
    if (this.server !== 'pipewire') await sleep(2500);
  }

  /** Sets one of PipeWire's `clock.` settings. */
  async setClock(setting: string, value: number): Promise<void> {
    await this.run('pw-metadata', '-n', 'settings', '0', `clock.${setting}`, `${value}`);
  }

  /** Plays a sound into one sink, and records it beside what reaches another. Only on the `pipewire` route is the first one recorded too. */
  async pass(planes: readonly Float32Array[], { from = 'cable', to = 'speakers' } = {}): Promise<Recording> {
    const file = this.newPath('wav');
    const recorder = await this.startRecorder(file, from, to);
    const layout = planes.length === 4 ? '-af channelmap=0|1|2|3:quad ' : '';
    await this.run(
      'paplay',
      '-d',
      from,
      encode(this.newPath('wav'), planes, this.rate, `${layout}-c:a pcm_f32le`),
    );
    // PulseAudio's null devices can hold back up to two seconds when a stream starts, and that stays in the round trip.
    await sleep(this.server === 'pulseaudio' ? 3000 : 700);
    recorder.kill('SIGINT');
    await once(recorder, 'exit');

    const bytes = readFileSync(file);
    const start = this.server === 'pipewire' ? bytes.indexOf('data') + 8 : 0;
    const samples = new Float32Array(
      new Uint8Array(bytes.subarray(start, bytes.length - ((bytes.length - start) % 8))).buffer,
    );
    const [left, right] = [0, 1].map((side) => samples.filter((_, i) => i % 2 === side));
    return this.server === 'pipewire'
      ? { sent: [left], returned: [right] }
      : { sent: [new Float32Array(0)], returned: [left] };
  }

  /** Holds each channel of a sink at a constant level, for 10 s. */
  holdLevels(sink: string, positions: readonly string[], levels: readonly number[]): void {
    const file = this.newPath('raw');
    const frame = Buffer.from(Float32Array.from(levels).buffer);
    writeFileSync(file, Buffer.alloc(10 * this.rate * frame.length, frame));
    this.startProcess('paplay', ['-d', sink, ...rawFlags(positions, this.rate), file]);
  }

  /** Starts to record every channel of a sink. It returns the way to read the frames so far, interleaved. */
  recordChannels(sink: string, positions: readonly string[]): () => Float32Array {
    const file = this.newPath('raw');
    writeFileSync(file, '');
    this.startProcess('parec', ['-d', `${sink}.monitor`, ...rawFlags(positions, this.rate), file]);
    return () => {
      const { buffer, length } = new Uint8Array(readFileSync(file));
      return new Float32Array(buffer, 0, Math.floor(length / 4 / positions.length) * positions.length);
    };
  }

  /** Runs the command line in the home folder. Its output goes through files, since Windows Node cannot write to a Unix pipe. */
  smolder(args: string[]): Run {
    const [OUT, ERRORS] = [this.newPath('txt'), this.newPath('txt')];
    const read = (file: string) => (existsSync(file) ? readFileSync(file, 'utf8') : '');
    const script = 'cd && exec "$@" >"$OUT" 2>"$ERRORS"';
    const child = this.startProcess('sh', ['-c', script, 'sh', ...this.command, ...args], { OUT, ERRORS });
    return {
      get stderr() {
        return read(ERRORS);
      },
      done: once(child, 'exit').then(([code]) => ({
        code: code as number | null,
        stdout: read(OUT),
        stderr: read(ERRORS),
      })),
    };
  }

  async dispose(): Promise<void> {
    await Promise.all([...this.children].map((child) => (child.kill('SIGKILL'), once(child, 'exit'))));
    this.removeHome();
  }

  protected get command(): string[] {
    return [process.execPath, resolve('dist', 'cli.js')];
  }

  private startProcess(command: string, args: string[] = [], env = {}): ChildProcess {
    const child = spawn(command, args, { env: { ...this.env, ...env }, stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr.on('data', (text: Buffer) => (this.log += `${basename(command)}: ${text.toString()}`));
    const forget = () => this.children.delete(child);
    this.children.add(child.once('exit', forget).once('error', forget));
    return child;
  }

  private async startPipeWire(): Promise<void> {
    this.startProcess('dbus-daemon', [
      '--session',
      '--nofork',
      `--address=${this.env.DBUS_SESSION_BUS_ADDRESS}`,
    ]);
    await this.until('dbus-daemon', () => existsSync(this.path('run', 'bus')));
    this.startProcess('pipewire');
    // Its socket is there before it listens, and a client that comes too soon exits.
    await this.until('pipewire', () => this.run('pw-cli', 'info', '0'));
    this.startProcess('wireplumber');
    this.startProcess('pipewire-pulse');
    if (this.rate !== RATE) await this.setClock('force-rate', this.rate);
  }

  private startPulseAudio(): Promise<void> {
    const libraries = inLibraryFolder('pulseaudio', 'pulseaudio');
    const release = readdirSync(rigPart('pulseaudio', 'usr', 'lib')).find((name) =>
      name.startsWith('pulse-'),
    );
    const modules = rigPart('pulseaudio', 'usr', 'lib', release!, 'modules');
    this.startProcess(
      rigPart('pulseaudio', 'usr', 'bin', 'pulseaudio'),
      ['-n', '-p', modules, '--exit-idle-time=-1', '-L', 'module-native-protocol-unix'],
      { LD_LIBRARY_PATH: `${libraries}:${modules}` },
    );
    return this.until('pulseaudio', () => existsSync(this.path('run', 'pulse', 'native')));
  }

  private async addDevice(
    kind: string,
    name: string,
    description: string,
    module: string,
  ): Promise<() => Promise<unknown>> {
    const id = await this.run(
      'pactl',
      'load-module',
      ...module.trim().split(' '),
      `${kind}_name=${name}`,
      `${kind}_properties="device.description='${description}'"`,
    );
    await this.until(name, async () => (await this.run('pactl', 'list', 'short', `${kind}s`)).includes(name));
    return () => this.run('pactl', 'unload-module', id.trim());
  }

  private async startRecorder(file: string, from: string, to: string): Promise<ChildProcess> {
    // A recorder of both sinks would move them to one clock under a running stream, unless that has done so itself.
    if (this.server !== 'pipewire') {
      const flags = `-d ${to}.monitor --raw --format=float32le --rate=${this.rate} --latency-msec=50`;
      const recorder = this.startProcess('parec', [...flags.split(' '), file]);
      await this.until('parec', () => existsSync(file) && readFileSync(file).length > 0);
      return recorder;
    }
    const recorder = this.startProcess('pw-record', [
      ...`--target 0 --rate ${this.rate} --format f32`.split(' '),
      file,
    ]);
    await this.until('pw-record', async () =>
      (await this.run('pw-link', '-i')).includes('pw-record:input_FR'),
    );
    await this.run('pw-link', `${from}:monitor_FL`, 'pw-record:input_FL');
    await this.run('pw-link', `${to}:monitor_FL`, 'pw-record:input_FR');
    await sleep(300);
    return recorder;
  }

  /** Waits for something to start. */
  private async until(what: string, isReady: () => unknown): Promise<void> {
    for (let tries = 0; !(await Promise.resolve(isReady()).catch(() => false)); tries++) {
      if (tries > 300)
        throw new Error(`${what} did not start. \`npm test\` installs what this rig needs.\n${this.log}`);
      await sleep(50);
    }
  }
}
