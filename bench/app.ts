import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { JackLoop } from '../rigs/jack-loop.js';
import { checkoutApp, ensureSettings, launchApp } from '../rigs/launch.js';
import { describe, footprint, MEASURES, totalsOf, type Footprint, type Measure } from './footprint.js';
import { bothApps } from './release.js';
import { withLoop } from './live-rig.js';
import { median, row, withSpread } from './support.js';

const ROUNDS = 3;

/** From the start of the process to the first drawing of a meter above silence. A debugger would slow that, so it joins later. */
async function launchSeconds(loop: JackLoop): Promise<number> {
  const { executable, args } = checkoutApp();
  ensureSettings(loop.env);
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
      `${withSpread(seconds, 2)} s, and ${seconds[0].toFixed(2)} s for the first launch`,
      { text: 'under 2 s', isMet: median(seconds) < 2 },
    );
  });
}

/** What the app takes beside the last release, in turns, and each time in a home of its own. */
export async function weight(): Promise<void> {
  const apps = bothApps().map((each) => ({ ...each, shown: [] as Footprint[], hidden: [] as Footprint[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { command, shown, hidden } of apps) {
      await withLoop(256, async (loop) => {
        const { electron, pid } = await launchApp(loop.env, [], command);
        shown.push(await footprint(pid));
        await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
        if (round === 0) hidden.push(await footprint(pid));
        await electron.close();
      });
    }
  }
  for (const measure of Object.keys(MEASURES) as Measure[]) {
    const { name, mostShare } = MEASURES[measure];
    for (const state of ['shown', 'hidden'] as const)
      for (const each of apps) row(`${each.name}, window ${state}`, describe(each[state], measure));
    const [released, ours] = apps.map(({ shown }) => totalsOf(shown, measure));
    const percents = ours.map((total, round) => (100 * total) / released[round]);
    row(`${name}, against the release's`, `${withSpread(percents)} %`, {
      text: `at most ${Math.round(100 * mostShare)} %`,
      isMet: median(percents) <= 100 * mostShare,
    });
  }
}
