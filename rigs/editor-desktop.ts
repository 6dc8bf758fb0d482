// A desktop of its own, on which a host opens the plug-in's editor. It is seen by pixels, and used by X events.
import { chromium, type Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { PrivateHome } from './home.js';
import { checkoutApp } from './launch.js';
import { LiveHost } from './live-host.js';
import { isAlive } from './processes.js';
import { WindowManager } from './window-manager.js';

export class EditorDesktop extends PrivateHome {
  readonly windows = new WindowManager(this);
  private readonly hosts: LiveHost[] = [];

  /** As `npm run plugins:install` does. Without a command it is the checkout's app. */
  installApp(command = [checkoutApp().executable, ...checkoutApp().args], ...switches: string[]): void {
    mkdirSync(this.path('smolder'), { recursive: true });
    writeFileSync(this.path('smolder', 'app-command.txt'), [...command, ...switches].join('\n'));
  }

  startHost(command: string[], env: Record<string, string> = {}): LiveHost {
    const host = new LiveHost(command, this.home, { ...this.env, ...env });
    this.hosts.push(host);
    return host;
  }

  /** The editor process, if one runs. */
  editorPid(): number | undefined {
    try {
      const pid = Number(readlinkSync(this.inProfile('SingletonLock')).split('-').at(-1));
      return isAlive(pid) ? pid : undefined;
    } catch {
      return undefined;
    }
  }

  /** The editors' pages, to read them. The app needs `--remote-debugging-port=0`. */
  async pages(): Promise<Page[]> {
    const [port] = readFileSync(this.inProfile('DevToolsActivePort'), 'utf8').split('\n');
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`, { noDefaults: true });
    return browser.contexts()[0].pages();
  }

  /** A window's content as the screen shows it, with 3 bytes a pixel. */
  pixelsOf(window: number): Buffer {
    const flags = `-v error -f x11grab -draw_mouse 0 -window_id ${window} -i ${this.env.DISPLAY} -frames:v 1`;
    return execFileSync('ffmpeg', `${flags} -f rawvideo -pix_fmt rgb24 -`.split(' '), {
      maxBuffer: 2 ** 26,
      stdio: 'pipe',
    });
  }

  /** The page has over a thousand colours, a blank window one, and the plug-in's line of text two. */
  coloursIn(window: number): number {
    const pixels = this.pixelsOf(window);
    const colours = new Set<number>();
    for (let i = 0; i < pixels.length; i += 3) colours.add(pixels.readUIntLE(i, 3));
    return colours.size;
  }

  async xdotool(...words: (string | number)[]): Promise<string> {
    return (await this.run('xdotool', ...words.map(String))).trim();
  }

  async dispose(): Promise<void> {
    for (const host of this.hosts) host.process.kill('SIGKILL');
    const pid = this.editorPid();
    if (pid) process.kill(pid, 'SIGKILL');
    await Promise.all(this.hosts.map((host) => host.quit()));
    this.windows.stop();
    this.removeHome();
  }

  private inProfile(name: string): string {
    const [profile] = globSync('*', {
      cwd: this.path('smolder', 'editor-chromium'),
      onlyDirectories: true,
      absolute: true,
    });
    return `${profile}${name}`;
  }
}
