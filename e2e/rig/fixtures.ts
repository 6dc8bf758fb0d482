import { test as base, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { Desktop } from '../../rigs/desktop.js';
import { inspect } from './inspect.js';
import { JackLoop } from '../../rigs/jack-loop.js';
import { launchApp } from '../../rigs/launch.js';
import { familyOf } from '../../rigs/processes.js';
import { WineDesktop } from '../../rigs/wine.js';

export { expect };

/** 43 ms, so that a busy machine causes no dropout and a test can demand every sample. `bench` counts dropouts at short periods. */
export const PERIOD = 2048;

/** Each driver, and its name in the window. */
export const DRIVERS = { naudiodon: 'Standard', direct: 'Direct' };

const RIGS = {
  'jack-loop': () => new JackLoop(PERIOD),
  wine: () => new WineDesktop(),
  'wine-on-pulseaudio': () => new WineDesktop('pulseaudio'),
};

export const test = base.extend({
  /** On a shared display, one worker's windows would take the pointer and the focus from the other's. */
  display: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const flags = '-displayfd 1 -noreset -nolisten tcp -screen 0 2560x1440x24'.split(' ');
      const server = spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] });
      process.env.DISPLAY = `:${String(await once(server.stdout, 'data')).trim()}`;
      await use(process.env.DISPLAY);
      server.kill();
    },
    { scope: 'worker', auto: true },
  ],

  /** What is under the app. All but the JACK loop are running from the start. */
  system: ['jack-loop', { option: true }],

  /** A private home. The JACK loop's device is not plugged in. */
  rig: async ({ system }, use, testInfo) => {
    const rig = RIGS[system]?.() ?? new Desktop(system);
    await rig.start?.();
    await use(rig);
    if (testInfo.status !== testInfo.expectedStatus) console.log(accountOf(rig));
    await rig.dispose();
  },

  /** The same, plugged in. */
  loop: async ({ rig }, use) => {
    await rig.plugIn();
    await use(rig);
  },

  /** Starts the app. Any error in its page fails the test. */
  launch: async ({ rig }, use) => {
    const apps = [];
    const errors = [];
    await use(async (args = [], command = undefined, options = {}) => {
      const app = await launchApp(rig.env, args, command, options);
      app.page.on('pageerror', (error) => errors.push(error.message));
      apps.push(app);
      // The display's own pointer would leave and enter as the window changes its size.
      await app.electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].setIgnoreMouseEvents(true),
      );
      return {
        ...app,
        ...controlsOf(app.page),
        inspect: (name, sizes) => inspect(app, name, sizes),
        answerDialogs: (path) => app.electron.evaluate(answerDialogs, path),
      };
    });
    for (const app of apps) await quit(app);
    expect(errors).toEqual([]);
  },

  /** Starts the command line. `done` gives its exit code and output. */
  cli: async ({ rig }, use) => {
    const children = [];
    await use((args, script = 'dist/cli.js', env = rig.env, node = process.execPath) => {
      const child = spawn(node, [script, ...args], { env });
      const run = {
        child,
        stdout: '',
        stderr: '',
        running: () => expect.poll(() => run.stderr).toContain('Running'),
        /** Ends a `live --json`, and gives what it prints. */
        figures: async () => (child.kill('SIGINT'), JSON.parse((await run.done).stdout)),
      };
      child.stdout.on('data', (text) => (run.stdout += text));
      child.stderr.on('data', (text) => (run.stderr += text));
      children.push(child);
      return Object.assign(run, {
        done: once(child, 'close').then(([code]) => ({ code, stdout: run.stdout, stderr: run.stderr })),
      });
    });
    for (const child of children) child.kill('SIGKILL');
  },
});

/** What tells a failure of ours from a stall of the machine. */
function accountOf(rig) {
  const log = rig.path('smolder', 'smolder.log');
  return `The server had ${rig.xrunsMs?.length ?? 'uncounted'} xruns. The app's log:\n${existsSync(log) ? readFileSync(log, 'utf8') : '(none)'}`;
}

/** An app that will not quit fails its test. It is killed, so that it does not hold up the tests after it. */
async function quit({ electron, pid }) {
  let isStuck = false;
  const timer = setTimeout(() => {
    isStuck = true;
    for (const one of familyOf(pid)) process.kill(one.pid, 'SIGKILL');
  }, 20_000);
  await electron.close().catch(() => undefined);
  clearTimeout(timer);
  expect(isStuck, 'the app would not quit').toBe(false);
}

/** The system's file dialogs are out of Playwright's reach, so they are given their answer. */
function answerDialogs({ dialog }, path) {
  dialog.showOpenDialog = async () => ({ filePaths: path ? [path] : [] });
  dialog.showSaveDialog = async () => ({ filePath: path });
}

/** The window, handled as a user would. */
export function controlsOf(page) {
  const knob = (name) => page.getByRole('slider', { name, exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.locator(`[data-field=${name}]`);
  const state = () => page.evaluate(() => window.smolder.getState());
  const choose = (name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  const pick = (name) => page.getByRole('radio', { name, exact: true }).click();
  const stream = async () => (await state()).status.stream;
  const tab = (title) => page.getByRole('tab', { name: title });
  /** Opens tabs until a control shows. */
  const reveal = async (control) => {
    await page.locator('[role=tablist]').waitFor({ state: 'attached' });
    for (const one of await page.getByRole('tab').all()) if (!(await control.isVisible())) await one.click();
  };
  return {
    tab,
    reveal,
    knob,
    button,
    field,
    state,
    choose,
    pick,
    stream,
    number: async (name) =>
      parseFloat((await field(name).textContent()).replace('−∞', '-Infinity').replace('−', '-')),
    async type(name, text) {
      await reveal(knob(name));
      await knob(name).press('Enter');
      await page.getByRole('textbox', { name: `${name} value` }).fill(text);
      await page.keyboard.press('Enter');
    },
    /** Sets the audio dialog's menus, with blocks as long as the loop's period. */
    async setAudio(choices = {}) {
      await button('Audio…').click();
      for (const [name, label] of Object.entries({ 'Block size': `${PERIOD} frames`, ...choices }))
        await choose(name, label);
      await button('Close').click();
      // The meters still show the old stream until the new one has started, or failed.
      await expect.poll(async () => Object.values((await state()).status).some(Boolean)).toBe(true);
    },
    async goLive(choices = {}) {
      await this.setAudio(choices);
      await pick('Input');
      await expect.poll(async () => (await stream())?.input).toBeTruthy();
      await button('Unmute').click();
    },
  };
}
