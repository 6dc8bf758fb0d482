// Windows Node, the Windows addon and Windows PortAudio under Wine, which plays through the PipeWire desktop.
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { Desktop } from './desktop.js';
import { rigPart } from './parts.js';

export interface WineRun {
  readonly stderr: string;
  done: Promise<{ code: number | null; stdout: string; stderr: string }>;
}

export class WineDesktop extends Desktop {
  /** There is one prefix and one Wine server, so only one of these may run at a time. */
  constructor() {
    super();
    Object.assign(this.env, { WINEPREFIX: rigPart('wine-prefix'), WINEDEBUG: '-all', DISPLAY: '' });
    cpSync('dist', this.app('dist'), { recursive: true });
    cpSync(rigPart('windows', 'node_modules'), this.app('node_modules'), { recursive: true });
    // The packages that are the same on every system are found one folder up.
    symlinkSync(resolve('node_modules'), this.path('node_modules'));
  }

  app(...names: string[]): string {
    return this.path('Program Files', ...names);
  }

  /** Runs the command line. Windows Node cannot write to a Unix pipe, so its output goes through files. */
  smolder(args: string[], script = this.app('dist', 'cli.js')): WineRun {
    const [out, errors] = [this.newPath('txt'), this.newPath('txt')];
    const read = (file: string) => (existsSync(file) ? readFileSync(file, 'utf8') : '');
    const child = this.startProcess(
      'sh',
      [
        '-c',
        'cd && exec wine "$@" >"$OUT" 2>"$ERRORS"',
        'sh',
        rigPart('windows', 'node', 'bin', 'node.exe'),
        script,
        ...args,
      ],
      { OUT: out, ERRORS: errors },
    );
    return {
      get stderr() {
        return read(errors);
      },
      done: once(child, 'exit').then(([code]) => ({
        code: code as number | null,
        stdout: read(out),
        stderr: read(errors),
      })),
    };
  }

  override async dispose(): Promise<void> {
    // It fails if no server is left, which is as good.
    await this.run('wineserver', '-k').catch(() => undefined);
    await super.dispose();
  }
}
