// An X display of its own with Openbox on it. Windows are moved and read from outside, as a user's desktop does.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { PrivateHome } from './home.js';

export const SCREEN = { width: 1600, height: 1000 };

export class WindowManager {
  private readonly processes: ChildProcess[] = [];

  constructor(private readonly home: PrivateHome) {}

  /** From now on, whatever the home starts opens here. */
  async start(): Promise<void> {
    const size = `${SCREEN.width}x${SCREEN.height}x24`;
    const display = await this.spawn('Xvfb', '-displayfd', '1', '-noreset', '-screen', '0', size);
    this.home.env.DISPLAY = `:${display.trim()}`;
    await this.spawn('openbox', '--sm-disable', '--startup', 'echo ready');
  }

  /** Opens another program's window, and returns its title. */
  openOtherWindow(): string {
    const title = 'Another program';
    this.processes.push(spawn('xev', ['-name', title], { env: this.home.env, stdio: 'ignore' }));
    return title;
  }

  /** The titles of the windows, from the bottom to the top. */
  async stack(): Promise<string[]> {
    const ids = (await this.home.run('xprop', '-root', '_NET_CLIENT_LIST_STACKING')).match(/0x\w+/g) ?? [];
    return Promise.all(ids.map(async (id) => (await this.home.run('xdotool', 'getwindowname', id)).trim()));
  }

  /** Such as ABOVE, HIDDEN and MAXIMIZED_VERT. */
  async statesOf(title: string): Promise<string[]> {
    const states = await this.home.run('xprop', '-id', await this.idOf(title), '_NET_WM_STATE');
    return states.match(/(?<=_NET_WM_STATE_)\w+/g) ?? [];
  }

  /** Where the content is on the screen, without the frame. */
  async placeOf(title: string): Promise<Record<'x' | 'y' | 'width' | 'height', number>> {
    const info = await this.home.run('xwininfo', '-id', await this.idOf(title));
    const read = (label: string) => Number(new RegExp(`${label}: +(\\S+)`).exec(info)?.[1]);
    return {
      x: read('Absolute upper-left X'),
      y: read('Absolute upper-left Y'),
      width: read('Width'),
      height: read('Height'),
    };
  }

  /** Puts the frame's corner at `x` and `y`. */
  async move(title: string, x: number, y: number, width: number, height: number): Promise<void> {
    await this.home.run('wmctrl', '-F', '-r', title, '-e', [0, x, y, width, height].join());
  }

  async setMaximised(title: string, isMaximised: boolean): Promise<void> {
    const change = `${isMaximised ? 'add' : 'remove'},maximized_vert,maximized_horz`;
    await this.home.run('wmctrl', '-F', '-r', title, '-b', change);
  }

  async minimise(title: string): Promise<void> {
    await this.home.run('xdotool', 'windowminimize', await this.idOf(title));
  }

  /** As a click in a task bar does: restores, raises and focuses. */
  async activate(title: string): Promise<void> {
    await this.home.run('wmctrl', '-F', '-a', title);
  }

  async activeWindow(): Promise<string> {
    return (await this.home.run('xdotool', 'getactivewindow', 'getwindowname').catch(() => '')).trim();
  }

  stop(): void {
    for (const one of this.processes.reverse()) one.kill();
  }

  private async idOf(title: string): Promise<string> {
    const line = (await this.home.run('wmctrl', '-l')).split('\n').find((one) => one.endsWith(` ${title}`));
    if (!line) throw new Error(`There is no window called "${title}"`);
    return line.split(' ')[0];
  }

  /** Resolves to the first thing that the program prints. */
  private async spawn(command: string, ...args: string[]): Promise<string> {
    const child = spawn(command, args, { env: this.home.env, stdio: ['ignore', 'pipe', 'ignore'] });
    this.processes.push(child);
    await once(child, 'spawn');
    return String(await once(child.stdout, 'data'));
  }
}
