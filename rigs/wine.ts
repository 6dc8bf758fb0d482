// Windows Node, the Windows addon and Windows PortAudio under Wine, which plays through the PipeWire desktop.
import { cpSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { Desktop, type Server } from './desktop.js';
import { rigPart } from './parts.js';

export class WineDesktop extends Desktop {
  /** There is one prefix and one Wine server, so only one of these may run at a time. */
  constructor(server?: Server) {
    super(server);
    Object.assign(this.env, { WINEPREFIX: rigPart('wine-prefix'), WINEDEBUG: '-all', DISPLAY: '' });
    cpSync('dist', this.app('dist'), { recursive: true });
    cpSync(rigPart('windows', 'node_modules'), this.app('node_modules'), { recursive: true });
    // The packages that are the same on every system are found one folder up.
    symlinkSync(resolve('node_modules'), this.path('node_modules'));
  }

  app(...names: string[]): string {
    return this.path('Program Files', ...names);
  }

  protected override get command(): string[] {
    return ['wine', rigPart('windows-node', 'bin', 'node.exe'), this.app('dist', 'cli.js')];
  }

  override async dispose(): Promise<void> {
    // It fails if no server is left, which is as good.
    await this.run('wineserver', '-k').catch(() => undefined);
    await super.dispose();
  }
}
