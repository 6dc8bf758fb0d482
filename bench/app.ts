import { setTimeout as sleep } from 'node:timers/promises';
import { launchApp } from '../e2e/rig/launch.js';
import { cpuSeconds, familyOf, proportionalMegabytes } from '../e2e/rig/processes.js';
import { withLoop } from './live-rig.js';
import { median, row } from './support.js';

const WATCH_SECONDS = 10;
const PARTS = {
  main: /^(?!.*--type=)/,
  audio: /NodeService/,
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

/** The whole app, playing the demo in blocks of 256. */
export async function app(): Promise<void> {
  await withLoop(256, async (loop) => {
    const seconds: number[] = [];
    while (seconds.length < 5) {
      const start = performance.now();
      const { electron, page } = await launchApp(loop.env);
      await page.waitForFunction(() =>
        /\d/.test(document.querySelector('[data-field=output-peak]')?.textContent ?? ''),
      );
      seconds.push((performance.now() - start) / 1000);
      await electron.close();
    }
    row(
      'Launch to moving meters',
      `${median(seconds).toFixed(2)} s, and ${seconds[0].toFixed(2)} s for the first launch`,
      { text: 'under 2 s', isMet: median(seconds) < 2 },
    );

    const { electron } = await launchApp(loop.env);
    row('The app, window shown', await footprint(electron.process().pid!));
    await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
    row('The app, window hidden', await footprint(electron.process().pid!));
    await electron.close();
  });
}
