// A clocked, bit-exact audio device with no sound card: a private JACK server behind ALSA's JACK plug-in.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { decode, encode } from '../test/ffmpeg.js';
import { PrivateHome, RATE, type Recording } from './home.js';

/** A playback port comes back on the monitor port of its number, one period later. */
function pcm(name: string, capture: number[], playback: number[]): string {
  const ports = (kind: string, numbers: number[]) =>
    numbers.map((port, i) => `${i} system:${kind}_${port}`).join(' ');
  return `pcm.${name} { type jack\n capture_ports { ${ports('monitor', capture)} }\n playback_ports { ${ports('playback', playback)} } }\n`;
}

/** The test plays to ports 1, 2, 5 and 6, and the app plays to 3 and 4. Each device slows every scan, so others are added on demand. */
const DEVICES = [pcm('!default', [1, 2], [3, 4]), pcm('bench', [], [1, 2, 5, 6])];

/**
 * Runs a command, and holds the lock `$0` while it starts. JACK names a client's socket without its server, so two
 * recorders that connect in the same instant collide, even on different servers.
 */
const IN_TURN = 'exec 9>"$0"; flock 9; (sleep 0.15; flock -u 9) & exec "$@"';

export class JackLoop extends PrivateHome {
  /** What the server has printed. */
  private log = '';
  /** When the server reported an xrun of its own, by `performance.now()`. */
  readonly xrunsMs: number[] = [];
  /** JACK has room for eight names, and frees that of a killed server only when it is used again. */
  private readonly name: string;
  private server: ChildProcess | undefined;
  private readonly players = new Set<ChildProcess>();

  /** Only at the usual rate can it play and record. Loops that run at once each need a `place` of their own: `TEST_RIG` keeps two test runs apart. */
  constructor(
    readonly periodFrames: number,
    private readonly sampleRate = RATE,
    place = (process.env.TEST_RIG ?? '') + (process.env.TEST_PARALLEL_INDEX ?? 'alone'),
  ) {
    super();
    this.name = `smolder-test-${place}`;
    writeFileSync(this.path('.asoundrc'), DEVICES.join(''));
    Object.assign(this.env, {
      JACK_DEFAULT_SERVER: this.name,
      // With this one alone, JACK is no host API. The system's makes a client at every scan, whose name two workers would share.
      SMOLDER_PORTAUDIO: resolve('node_modules/naudiodon/build/Release/libportaudio.so.2'),
      JACK_NO_START_SERVER: '1',
      JACK_NO_AUDIO_RESERVATION: '1',
    });
  }

  /** With ports 1, 2, 5 and 6 it has four inputs. With 3 and 4 it hears its own output, as through a cable. */
  addDevice(name: string, capturePorts = [1, 2], playbackPorts = [3, 4]): void {
    writeFileSync(this.path('.asoundrc'), pcm(name, capturePorts, playbackPorts), { flag: 'a' });
  }

  async plugIn(): Promise<void> {
    if (spawnSync('jackd', ['--version']).error)
      throw new Error('The audio loop needs jackd2 on Linux. `npm test` sets it up.');
    const args = `-n ${this.name} -R -S -d dummy -r ${this.sampleRate} -p ${this.periodFrames} -C 6 -P 6 -m`;
    const server = (this.server = spawn('jackd', args.split(' '), { env: this.env }));
    for (const stream of [server.stdout, server.stderr])
      stream.setEncoding('utf8').on('data', (text: string) => {
        this.log += text;
        if (/xrun/i.test(text)) this.xrunsMs.push(performance.now());
      });
    for (let tries = 0; !(await this.run('jack_lsp').catch(() => '')).includes('monitor_6'); tries++) {
      if (tries > 100 || server.exitCode !== null) throw new Error(`jackd did not start:\n${this.log}`);
      await sleep(30);
    }
  }

  /** Moves a client of JACK's own from the first ports, which PortAudio gives it, to the loop's. */
  async patchIn(client: string): Promise<void> {
    for (const n of [0, 1]) {
      await this.run('jack_disconnect', `${client}:out_${n}`, `system:playback_${n + 1}`);
      await this.run('jack_connect', `${client}:out_${n}`, `system:playback_${n + 3}`);
      await this.run('jack_connect', `system:monitor_${n + 1}`, `${client}:in_${n}`);
    }
  }

  async unplug(): Promise<void> {
    const { server } = this;
    this.server = undefined;
    this.stopPlaying();
    if (server?.kill('SIGKILL')) await once(server, 'exit');
  }

  /** Plays up to four channels into the app. Resolves at the end of the sound. */
  async play(planes: readonly Float32Array[]): Promise<void> {
    await once(this.startPlayer([this.rawFile(planes)]), 'exit');
  }

  /** The same, over and over with no gap. Resolves once it has begun. */
  async playForever(planes: readonly Float32Array[]): Promise<void> {
    const player = this.startPlayer([]);
    const repeater = spawn('sh', ['-c', 'while cat "$0"; do :; done', this.rawFile(planes)], {
      stdio: ['ignore', player.stdin, 'ignore'],
    });
    player.once('exit', () => repeater.kill());
    await sleep(1500);
  }

  stopPlaying(): void {
    for (const player of this.players) player.kill('SIGKILL');
  }

  /** Records the given monitor ports, for a whole number of seconds. */
  async recordToFile(seconds: number, ports: number[], file = this.newPath('wav')): Promise<string> {
    await this.run(
      'sh',
      '-c',
      IN_TURN,
      join(tmpdir(), `smolder-jack-rec-${process.getuid?.()}.lock`),
      'jack_rec',
      '-b',
      '32',
      '-B',
      '1048576',
      '-d',
      `${seconds}`,
      '-f',
      file,
      ...ports.map((port) => `system:monitor_${port}`),
    );
    return file;
  }

  async record(seconds: number, file?: string): Promise<Recording> {
    // The recorder starts before its ports are connected.
    const planes = decode(await this.recordToFile(seconds, [1, 2, 3, 4], file)).planes.map((plane) =>
      plane.subarray(2 * this.periodFrames),
    );
    return { sent: planes.slice(0, 2), returned: planes.slice(2) };
  }

  /** Records the whole of a sound's way through the app. */
  async pass(planes: readonly Float32Array[]): Promise<Recording> {
    // A monitor port repeats its last period once the player has gone, so that period must be silent.
    const padded = planes.map((plane) =>
      Float32Array.from({ length: plane.length + RATE / 4 }, (_, i) => plane[i] ?? 0),
    );
    const [sound, file] = [this.rawFile(padded), this.newPath('wav')];
    const recording = this.record(Math.ceil(planes[0].length / RATE + 2), file);
    // A busy machine can take long to start the recorder, so the sound waits for its first periods, of 16 bytes a frame.
    const hasStarted = () =>
      (statSync(file, { throwIfNoEntry: false })?.size ?? 0) > 3 * 16 * this.periodFrames;
    while (!hasStarted()) await Promise.race([sleep(20), recording]);
    await once(this.startPlayer([sound]), 'exit');
    return recording;
  }

  async dispose(): Promise<void> {
    await this.unplug();
    this.removeHome();
    // A killed server leaves its sockets and semaphores behind.
    for (const file of readdirSync('/dev/shm'))
      if (file.includes(this.name)) rmSync(join('/dev/shm', file), { force: true });
  }

  private rawFile(planes: readonly Float32Array[]): string {
    const four = [0, 1, 2, 3].map((c) => planes[c] ?? new Float32Array(planes[0].length));
    return encode(this.newPath('raw'), four, RATE, '-f f32le');
  }

  private startPlayer(files: string[]): ChildProcess {
    const args = `-q -D bench -t raw -f FLOAT_LE -r ${RATE} -c 4`.split(' ');
    const player = spawn('aplay', [...args, ...files], {
      env: this.env,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.players.add(player.once('exit', () => this.players.delete(player)));
    return player;
  }
}
