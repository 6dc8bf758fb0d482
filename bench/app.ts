import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { JackLoop } from '../rigs/jack-loop.js';
import { checkoutApp, launchApp } from '../rigs/launch.js';
import { cpuSeconds, familyOf, proportionalMegabytes } from '../rigs/processes.js';
import { resolveElectron } from '../main/cli/electron/resolve.js';
import { builtRelease, RELEASE } from './release.js';
import { withLoop } from './live-rig.js';
import { median, row } from './support.js';

const WATCH_SECONDS = 10;
const PARTS = {
  main: /^(?!.*(--type=|audio-host))/,
  audio: /audio-host/,
  renderer: /type=renderer/,
  compositing: /type=gpu/,
};

async function footprint(pid: number): Promise<string> {
  await sleep(4000);
  const family = familyOf(pid);
  const before = family.map((one) => cpuSeconds(one.pid));
  await sleep(1000 * WATCH_SECONDS);
  const percents = family.map((one, i) => (100 * (cpuSeconds(one.pid) - before[i])) / WATCH_SECONDS);
  const sumOf = (pattern: RegExp) =>
    family.reduce((sum, { command }, i) => sum + (pattern.test(command) ? percents[i] : 0), 0).toFixed(1);
  const megabytes = family.reduce((sum, one) => sum + proportionalMegabytes(one.pid), 0);
  return `${sumOf(/./)} % of a core (${Object.entries(PARTS)
    .map(([name, pattern]) => `${name} ${sumOf(pattern)}`)
    .join(', ')}), ${megabytes.toFixed(0)} MB`;
}

/** From the start of the process to the first drawing of a meter above silence. A debugger would slow that, so it joins later. */
async function launchSeconds(loop: JackLoop): Promise<number> {
  const { executable, args } = checkoutApp();
  const startMs = Date.now();
  const child = spawn(executable, [...args, '--remote-debugging-port=0'], { env: loop.env });
  let log = '';
  child.stderr.on('data', (text: Buffer) => (log += text.toString()));
  await sleep(5000);
  const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(log)![0], { noDefaults: true });
  const movedMs = await browser
    .contexts()[0]
    .pages()[0]
    .evaluate(() => performance.timeOrigin + performance.getEntriesByName('meters-moving')[0].startTime);
  child.kill();
  await once(child, 'exit');
  return (movedMs - startMs) / 1000;
}

/** The whole app, playing the demo in blocks of 256. */
export async function app(): Promise<void> {
  await withLoop(256, async (loop) => {
    const seconds: number[] = [];
    while (seconds.length < 5) seconds.push(await launchSeconds(loop));
    row(
      'Launch to moving meters',
      `${median(seconds).toFixed(2)} s, and ${seconds[0].toFixed(2)} s for the first launch`,
      { text: 'under 2 s', isMet: median(seconds) < 2 },
    );
  });
}

/** What the app takes beside the last release, each in a home of its own. */
export async function weight(): Promise<void> {
  for (const [name, folder] of [
    [`Release ${RELEASE.version}`, builtRelease()],
    ['The app', resolve('.')],
  ]) {
    await withLoop(256, async (loop) => {
      const { electron, pid } = await launchApp(loop.env, [], resolveElectron(folder, console.error));
      row(`${name}, window shown`, await footprint(pid));
      await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
      row(`${name}, window hidden`, await footprint(pid));
      await electron.close();
    });
  }
}
