// What the editor's tests share.
import { expect, onTestFinished } from 'vitest';
import { EditorDesktop } from '../../rigs/editor-desktop.js';
import { HOST_COMMANDS } from '../../rigs/plugin-host.js';
import { hostId, IDS } from './host.js';

export const until = (read) => expect.poll(read, { timeout: 40_000, interval: 100 });

export async function startDesktop() {
  const desktop = new EditorDesktop();
  onTestFinished(() => desktop.dispose());
  await desktop.windows.start();
  desktop.installApp(undefined, '--remote-debugging-port=0');
  return desktop;
}

/** A host with one active instance. */
export async function startHost(desktop, format, { variant = 'sanitized', env = {} } = {}) {
  const host = desktop.startHost(HOST_COMMANDS[variant](format), env);
  await host.ask('activate 48000 512');
  return Object.assign(host, {
    set: (id, value) => host.ask(`edit ${hostId(format, id)} ${value}`),
    valueOf: async (id) => new Map(await host.ask('values')).get(hostId(format, id)),
    /** Such as "begin drive", with a run of one control's values as one "set drive". */
    gestures: async () =>
      (await host.ask('gestures'))
        .map(([part, id]) => `${part} ${IDS[id - hostId(format, IDS[0])]}`)
        .filter((one, i, all) => one !== all[i - 1]),
  });
}

/** Waits until the page is on the screen in that window, and returns the newest page. */
export async function shownPage(desktop, window) {
  await until(() => desktop.coloursIn(window)).toBeGreaterThan(500);
  return (await desktop.pages()).at(-1);
}

export const dialOf = (page, id) => page.locator(`[data-parameter=${id}] .dial`).first();

export async function pointAt(desktop, window, locator) {
  const { x, y, width, height } = await locator.boundingBox();
  await desktop.xdotool(
    'mousemove',
    '--window',
    window,
    Math.round(x + width / 2),
    Math.round(y + height / 2),
  );
}

/** It leaves the button down. */
export async function startDrag(desktop, window, locator, stepX = 0, stepY = -10) {
  await pointAt(desktop, window, locator);
  await desktop.xdotool('mousedown', 1);
  for (let step = 0; step < 4; step++)
    await desktop.xdotool('mousemove_relative', '--', stepX, stepY, 'sleep', 0.03);
}
