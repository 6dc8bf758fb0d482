// Smolder's editor in Ardour's window. The page is only read, since input through the debugger would bypass X.
import type { Locator, Page } from '@playwright/test';
import { rmSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { ffmpeg } from '../../test/ffmpeg.js';
import { until, type ArdourWindow } from './ardour-window.js';

type Area = Record<'x' | 'y' | 'width' | 'height', number>;

/** The first slot of the mixer strip, in the maximised main window. */
const SLOT = { x: 90, y: 215, width: 2, height: 2 };

export class ArdourEditor {
  page!: Page;

  constructor(private readonly ardour: ArdourWindow) {}

  async open(x?: number, y?: number): Promise<void> {
    await this.openWindow(x, y);
    await this.attach();
  }

  /** Double-clicks on the plug-in, and moves its window clear of the mixer strip. */
  async openWindow(x = 120, y = 20): Promise<void> {
    await until('the red of a plug-in in the strip', () => {
      const [red, green] = this.grab(SLOT);
      return red > green + 20;
    });
    await this.ardour.xdotool('mousemove', SLOT.x, SLOT.y, 'click', '--repeat', 2, '--delay', 20, 1);
    await this.ardour.windows.move(await until("the plug-in's window", () => this.title()), x, y, -1, -1);
  }

  /** Waits until the page is on the screen, which the colour of its logo shows. */
  async attach(): Promise<void> {
    await until('a picture', async () => {
      if (!this.page || this.page.isClosed()) this.page = (await this.ardour.pages()).at(-1)!;
      return (await this.orangePixels(this.page.locator('header svg').first())) > 20;
    });
  }

  /** As the button in its title bar does. */
  async close(): Promise<void> {
    await this.ardour.run('wmctrl', '-F', '-c', await this.title());
    await until("the plug-in's window to close", async () => !(await this.title()));
  }

  /** Of Ardour's window for the plug-in. It is empty if there is none. */
  async title(): Promise<string> {
    return (await this.ardour.windows.stack()).find((title) => title.includes(': Smolder')) ?? '';
  }

  /** Where the app's window is on the screen. It throws unless that is inside Ardour's window for the plug-in. */
  async place(): Promise<Area> {
    const tree = await this.ardour.run('xwininfo', '-tree', '-name', await this.title());
    const [, width, height, x, y] = /"Smolder"\) +(\d+)x(\d+)\S+ +\+(-?\d+)\+(-?\d+)/.exec(tree)!.map(Number);
    return { x, y, width, height };
  }

  /** Where the open menu is. It is the only window that the window manager leaves alone and that is shown. */
  menu(): Promise<Area> {
    return until('a menu', async () => {
      const tree = await this.ardour.run('xwininfo', '-root', '-children');
      for (const [, id, ...numbers] of tree.matchAll(/(0x\w+) .* (\d{2,})x(\d{2,})\+(\d+)\+(\d+) /g)) {
        const [width, height, x, y] = numbers.map(Number);
        if (/IsViewable\s+Override Redirect State: yes/.test(await this.ardour.run('xwininfo', '-id', id)))
          return { x, y, width, height };
      }
      return undefined;
    });
  }

  async areaOf(element: Locator): Promise<Area> {
    const [box, { x, y }] = [(await element.boundingBox())!, await this.place()];
    return {
      x: Math.round(x + box.x),
      y: Math.round(y + box.y),
      width: Math.floor(box.width),
      height: Math.floor(box.height),
    };
  }

  async pointAt(element: Locator): Promise<[x: number, y: number]> {
    const { x, y, width, height } = await this.areaOf(element);
    const middle: [number, number] = [x + (width >> 1), y + (height >> 1)];
    await this.ardour.xdotool('mousemove', ...middle);
    return middle;
  }

  async click(element: Locator, times = 1): Promise<void> {
    await this.pointAt(element);
    await this.ardour.xdotool('click', '--repeat', times, '--delay', 20, 1);
  }

  /** What the X server shows there, as red, green and blue. */
  async pixels(element: Locator): Promise<Buffer> {
    return this.grab(await this.areaOf(element));
  }

  private grab({ x, y, width, height }: Area): Buffer {
    const input = `-f x11grab -draw_mouse 0 -video_size ${width}x${height} -i ${this.ardour.env.DISPLAY}+${x},${y}`;
    return ffmpeg(`-probesize 32 ${input} -frames:v 1 -pix_fmt rgb24 -f rawvideo -`.split(' ')).stdout;
  }

  async orangePixels(element: Locator): Promise<number> {
    const rgb = await this.pixels(element);
    return rgb.filter((red, i) => i % 3 === 0 && red > 220 && rgb[i + 1] < 160 && rgb[i + 2] < 90).length;
  }

  async kill(): Promise<void> {
    const pid = this.ardour.editorPid();
    if (!pid) return;
    // So that nothing connects to a port that it no longer has.
    rmSync(
      globSync('*/DevToolsActivePort', {
        cwd: this.ardour.path('smolder', 'editor-chromium'),
        absolute: true,
      })[0],
    );
    process.kill(pid, 'SIGKILL');
    await until('the editor process to end', () => !this.ardour.editorPid() && this.page.isClosed());
  }
}
