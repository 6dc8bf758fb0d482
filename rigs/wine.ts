// Windows Node, the Windows addon and Windows PortAudio under Wine, which plays through the PipeWire desktop.
import { cpSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { Desktop, type Server } from './desktop.js';
import { rigPart } from './parts.js';

export class WineDesktop extends Desktop {
  private wineSettings: string[] = [];

  /** There is one prefix and one Wine server, so only one of these may run at a time. */
  constructor(private readonly soundServer: Server = 'pipewire') {
    super(soundServer);
    Object.assign(this.env, { WINEPREFIX: rigPart('wine-prefix'), WINEDEBUG: '-all', DISPLAY: '' });
    cpSync('dist', this.app('dist'), { recursive: true });
    cpSync(rigPart('windows', 'node_modules'), this.app('node_modules'), { recursive: true });
    // The packages that are the same on every system are found one folder up.
    symlinkSync(resolve('node_modules'), this.path('node_modules'));
  }

  /**
   * Wine has buffers of its own, which are 10 ms long whatever the program asks for, and fills them at ordinary
   * priority. This makes them and the server's long enough for a busy machine.
   */
  async useLongBuffers(): Promise<void> {
    // For Wine alone: it would shorten the buffer of the rig's player.
    this.wineSettings = ['PULSE_LATENCY_MSEC=60'];
    if (this.soundServer !== 'pulseaudio') await this.setClock('force-quantum', 1024);
  }

  app(...names: string[]): string {
    return this.path('Program Files', ...names);
  }

  protected override get command(): string[] {
    return [
      'env',
      ...this.wineSettings,
      'wine',
      rigPart('windows-node', 'bin', 'node.exe'),
      this.app('dist', 'cli.js'),
    ];
  }

  override async dispose(): Promise<void> {
    // It fails if no server is left, which is as good.
    await this.run('wineserver', '-k').catch(() => undefined);
    await super.dispose();
  }
}
