// Two sound cards with no sound card: a microphone on a JACK server whose clock is bent, and headphones on PipeWire.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Desktop } from './desktop.js';

export const TWO_CARDS = '--host-api ALSA --input-device mic --output-device phones'.split(' ');

export interface Clocks {
  /** How much faster the microphone's clock is. */
  ppm: number;
  inputRate?: number;
  outputRate?: number;
  periodFrames?: number;
}

const PORTS = (kind: string) => `{ 0 system:${kind}_1 1 system:${kind}_2 }`;

function faketime(): string {
  const path = readdirSync('/usr/lib')
    .map((folder) => join('/usr/lib', folder, 'faketime', 'libfaketimeMT.so.1'))
    .find(existsSync);
  if (!path) throw new Error('Two clocks need libfaketime. `npm test` sets it up.');
  return path;
}

export class TwoClocks {
  readonly desktop: Desktop;
  private readonly name: string;
  private readonly children: ChildProcess[] = [];

  constructor(
    private readonly clocks: Clocks,
    place = (process.env.TEST_RIG ?? '') + (process.env.TEST_PARALLEL_INDEX ?? 'alone'),
  ) {
    const { outputRate = 48000 } = clocks;
    this.desktop = new Desktop('pipewire', outputRate);
    this.name = `smolder-test-${place}`;
    Object.assign(this.desktop.env, {
      JACK_DEFAULT_SERVER: this.name,
      JACK_NO_START_SERVER: '1',
      JACK_NO_AUDIO_RESERVATION: '1',
    });
    appendFileSync(
      this.desktop.path('.asoundrc'),
      `pcm.mic { type jack capture_ports ${PORTS('monitor')} hint.description "mic" }
       pcm.singer { type jack playback_ports ${PORTS('playback')} }
       pcm.phones { type pipewire playback_node speakers rate ${outputRate} hint.description "phones" }\n`,
    );
  }

  async start(): Promise<void> {
    const { ppm, inputRate = 48000, periodFrames = 1024 } = this.clocks;
    await this.desktop.start();
    const args = `-n ${this.name} -R -S -d dummy -r ${inputRate} -p ${periodFrames} -m`.split(' ');
    // Through the `faketime` command, the server would outlive its parent.
    this.startProcess('jackd', args, { LD_PRELOAD: faketime(), FAKETIME: `+0 x${1 + ppm / 1e6}` });
    const { env } = this.desktop;
    for (let tries = 0; !spawnSync('jack_lsp', { env }).stdout.includes('monitor_2'); tries++) {
      if (tries > 100) throw new Error('jackd did not start');
      await sleep(30);
    }
  }

  /** Plays into the microphone, over and over with no gap. */
  sing(left: Float32Array, right = left): void {
    const file = this.desktop.path('song.raw');
    writeFileSync(
      file,
      Float32Array.from({ length: 2 * left.length }, (_, i) => (i & 1 ? right : left)[i >> 1]),
    );
    const flags = `-q -D singer -t raw -f FLOAT_LE -r ${this.clocks.inputRate ?? 48000} -c 2 -B 500000`;
    this.startProcess('sh', ['-c', `while cat "$0"; do :; done | aplay ${flags}`, file]);
  }

  /** Hands over what a device carries, as it comes. */
  listen(
    device: 'mic' | 'phones',
    hear: (left: Float32Array, right: Float32Array) => void,
    latencyMs = 500,
  ): void {
    const [command, ...flags] = (
      device === 'mic'
        ? `arecord -q -D mic -t raw -f FLOAT_LE -r ${this.clocks.inputRate ?? 48000} -c 2 -F ${1000 * latencyMs} -B 500000`
        : `parec -d speakers.monitor --raw --format=float32le --rate=${this.desktop.rate} --latency-msec=${latencyMs}`
    ).split(' ');
    let rest = Buffer.alloc(0);
    this.startProcess(command, flags, {}, 'pipe').stdout!.on('data', (data: Buffer) => {
      const bytes = Buffer.concat([rest, data]);
      const frames = bytes.length >> 3;
      rest = bytes.subarray(8 * frames);
      const channel = (c: number) =>
        Float32Array.from({ length: frames }, (_, i) => bytes.readFloatLE(8 * i + 4 * c));
      hear(channel(0), channel(1));
    });
  }

  async dispose(): Promise<void> {
    const running = this.children.filter((child) => child.exitCode === null && child.signalCode === null);
    await Promise.all(running.map((child) => (process.kill(-child.pid!, 'SIGKILL'), once(child, 'exit'))));
    await this.desktop.dispose();
    for (const file of readdirSync('/dev/shm'))
      if (
        file.includes(this.name) ||
        this.children.some(
          ({ pid }) => file.endsWith(`faketime_shm_${pid}`) || file.endsWith(`faketime_sem_${pid}`),
        )
      )
        rmSync(join('/dev/shm', file), { force: true });
  }

  private startProcess(
    command: string,
    args: string[],
    env = {},
    stdout: 'ignore' | 'pipe' = 'ignore',
  ): ChildProcess {
    const child = spawn(command, args, {
      env: { ...this.desktop.env, ...env },
      stdio: ['ignore', stdout, 'ignore'],
      detached: true,
    });
    this.children.push(child);
    return child;
  }
}
