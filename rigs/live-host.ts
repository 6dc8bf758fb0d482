// The plug-in's test host, kept open. Between commands it plays its loop and serves its editors.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export interface HostWindow {
  id: number;
  width: number;
  height: number;
  /** Key presses that have reached the host. */
  keys: number;
  /** On Windows, what the plug-in's strip says. */
  text: string;
}

export class LiveHost {
  readonly process: ChildProcessWithoutNullStreams;
  /** What it has printed on standard error, which is where a sanitizer reports. */
  complaints = '';
  private readonly waiting: { done: (line: string) => void; fail: (error: Error) => void }[] = [];
  private isEnding = false;

  constructor(
    [program, ...args]: string[],
    private readonly folder: string,
    env: NodeJS.ProcessEnv,
  ) {
    this.process = spawn(program, args, { cwd: folder, env });
    this.process.stdin.on('error', () => undefined);
    this.process.stderr.on('data', (text: Buffer) => (this.complaints += text.toString()));
    this.process.on('exit', (code, signal) => {
      this.isEnding = true;
      for (const { fail } of this.waiting.splice(0))
        fail(new Error(`The host ended with ${signal ?? code}:\n${this.complaints}`));
    });
    createInterface(this.process.stdout).on('line', (line) => {
      this.waiting.shift()?.done(line);
      setImmediate(() => {
        if (this.waiting.length === 0) this.ask('run 30').catch(() => undefined);
      });
    });
  }

  /** plugin/test/host/main.cpp has the commands. */
  async ask<Answer>(command: string): Promise<Answer> {
    if (this.isEnding) throw new Error(`The host has ended:\n${this.complaints}`);
    this.process.stdin.write(`${command}\n`);
    const line = await new Promise<string>((done, fail) => this.waiting.push({ done, fail }));
    return JSON.parse(line || 'null') as Answer;
  }

  async window(): Promise<HostWindow> {
    const [id, width, height, keys, text] =
      await this.ask<[number, number, number, number, string]>('window');
    return { id, width, height, keys, text };
  }

  async loop(planes: Float32Array[]): Promise<void> {
    writeFileSync(
      join(this.folder, 'loop'),
      Buffer.concat(planes.map((plane) => Buffer.from(plane.slice().buffer))),
    );
    await this.ask('loop loop');
  }

  /** The left output since the loop began. */
  async take(): Promise<Float32Array> {
    await this.ask('take take');
    return new Float32Array(new Uint8Array(readFileSync(join(this.folder, 'take'))).buffer);
  }

  /** Resolves to the exit code. */
  async quit(): Promise<number | null> {
    const isRunning = this.process.exitCode === null && this.process.signalCode === null;
    this.isEnding = true;
    this.process.stdin.end();
    if (isRunning) await once(this.process, 'exit');
    return this.process.exitCode;
  }
}
