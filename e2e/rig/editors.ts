import { _electron } from '@playwright/test';
import { existsSync } from 'node:fs';
import { linkAddress } from '../../main/editor/link/server.js';
import { checkoutApp } from '../../rigs/launch.js';
import { controlsOf, expect, test as base } from './fixtures.js';
import { StandInPlugin } from './stand-in-plugin.js';

const EDITS = ['begin', 'set', 'end'];

export const test = base.extend({
  /** How long hidden editors and an idle process are kept. */
  lingerMs: [undefined, { option: true }],

  /** The process. `open` connects a plug-in, which sends `first` before it asks for a window. */
  editors: async ({ rig, lingerMs }, use) => {
    const { executable, args } = checkoutApp();
    const electron = await _electron.launch({
      executablePath: executable,
      args: [...args, '--editor'],
      env: { ...rig.env, SMOLDER_EDITOR_LINGER_MS: `${lingerMs ?? ''}` },
    });
    const address = linkAddress(rig.env);
    await expect.poll(() => existsSync(address)).toBe(true);
    const plugins = [];
    const errors = [];
    const open = async (first = [], shape = ['embedded', 1040, 660, 1]) => {
      const plugin = await StandInPlugin.connect(address);
      plugins.push(plugin);
      const opened = electron.waitForEvent('window');
      for (const words of [...first, ['open', ...shape]]) plugin.send(...words);
      const page = await opened;
      page.on('pageerror', (error) => errors.push(error.message));
      const controls = controlsOf(page);
      await expect(controls.field('attack')).toContainText('ms');
      // No sooner: while main is busy opening the window, V8 can collect the inspector's promise of an answer.
      const window = await electron.browserWindow(page);
      await window.evaluate((one) => one.setIgnoreMouseEvents(true));
      /** The edits since the last call, once all that the page has sent has arrived. */
      const edits = async () => {
        await page.evaluate(() => globalThis.smolder.passSpace());
        await expect.poll(() => plugin.heard).toContain('space');
        return plugin.take(...EDITS);
      };
      const grab = async (name) => {
        const { x, y, width, height } = await controls.knob(name).boundingBox();
        await page.mouse.move(x + width / 2, y + height / 2);
        await page.mouse.down();
        return (pixels, steps = 1) => page.mouse.move(x + width / 2, y + height / 2 - pixels, { steps });
      };
      return { plugin, page, window, edits, grab, ...controls };
    };
    await use({ electron, open });
    for (const plugin of plugins) plugin.close();
    await electron.close();
    expect(errors).toEqual([]);
  },
});
