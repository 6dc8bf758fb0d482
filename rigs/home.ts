import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const RATE = 48000;

export interface Recording {
  /** What the app was given, and what it gave back, on one clock. */
  sent: Float32Array[];
  returned: Float32Array[];
}

/** A user's home of its own, from which none of the machine's sound servers can be reached. */
export class PrivateHome {
  readonly home = mkdtempSync(join(tmpdir(), 'smolder-rig-'));
  readonly env: Record<string, string>;
  private files = 0;

  constructor() {
    mkdirSync(this.path('run'), { mode: 0o700 });
    const inherited = Object.entries(process.env).filter(([name]) => !/^(PULSE|PIPEWIRE|ALSA)_/.test(name));
    this.env = {
      ...(Object.fromEntries(inherited) as Record<string, string>),
      HOME: this.home,
      XDG_CONFIG_HOME: this.path('.config'),
      XDG_STATE_HOME: this.path('.state'),
      XDG_RUNTIME_DIR: this.path('run'),
      // The fallback Electron stays where it was fetched to.
      XDG_CACHE_HOME: process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
      SMOLDER_HOME: this.path('smolder'),
      JACK_DEFAULT_SERVER: 'smolder-none',
    };
  }

  path(...names: string[]): string {
    return join(this.home, ...names);
  }

  async run(command: string, ...args: string[]): Promise<string> {
    return (await promisify(execFile)(command, args, { env: this.env, maxBuffer: 2 ** 26 })).stdout;
  }

  protected newPath(extension: string): string {
    return this.path(`rig-${this.files++}.${extension}`);
  }

  protected removeHome(): void {
    rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }
}
