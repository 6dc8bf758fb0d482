// What the plug-in's window costs, in the test host, beside the standalone app on the same desktop.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { demoBeat } from '../dsp/demo/beat.js';
import { EditorDesktop } from '../rigs/editor-desktop.js';
import { launchApp } from '../rigs/launch.js';
import type { LiveHost } from '../rigs/live-host.js';
import { HOST_COMMANDS } from '../rigs/plugin-host.js';
import { describe, footprint, totalsOf, type Footprint } from './footprint.js';
import { msUntil } from './live-rig.js';
import { median, row, withSpread } from './support.js';

const ROUNDS = 3;
const FURTHER_EDITORS = 3;
const TIMINGS = 15;

async function startHost(desktop: EditorDesktop): Promise<LiveHost> {
  const host = desktop.startHost(HOST_COMMANDS.linux('clap'));
  await host.ask('activate 48000 512');
  await host.loop(demoBeat(48000));
  return host;
}

/** From the host's call to the first drawing of a meter above silence. */
async function openingSeconds(desktop: EditorDesktop, host: LiveHost): Promise<number> {
  const startMs = Date.now();
  await host.ask('open 1');
  await sleep(4000);
  const [page] = await desktop.pages();
  const movedMs = await page.evaluate(
    () => performance.timeOrigin + performance.getEntriesByName('meters-moving')[0].startTime,
  );
  await page.context().browser()!.close();
  return (movedMs - startMs) / 1000;
}

/** Against a plug-in whose editor has never been open. They take turns, and each has its least time. */
async function audioShare(host: LiveHost, untouched: LiveHost): Promise<number> {
  const least = [Infinity, Infinity];
  for (let n = 0; n < TIMINGS; n++)
    for (const [i, one] of [host, untouched].entries())
      least[i] = Math.min(least[i], await one.ask<number>('time 200'));
  return 100 * (least[0] / least[1] - 1);
}

async function measure(desktop: EditorDesktop) {
  const { electron, pid } = await launchApp(desktop.env);
  const app = await footprint(pid);
  await electron.close();

  desktop.installApp(undefined, '--remote-debugging-port=0');
  const host = await startHost(desktop);
  const cold = await openingSeconds(desktop, host);
  await host.ask('close');
  await sleep(1000);
  const warm = await openingSeconds(desktop, host);
  const one = await footprint(desktop.editorPid()!);

  const untouched = await startHost(desktop);
  await sleep(4000);
  const open = await audioShare(host, untouched);
  const { id } = await host.window();
  await desktop.xdotool('windowunmap', id, 'sleep', 1);
  const hidden = await audioShare(host, untouched);
  await desktop.xdotool('windowmap', id);

  for (let n = 0; n < FURTHER_EDITORS; n++)
    for (const command of ['another', 'activate 48000 512', 'open 1']) await host.ask(command);
  await sleep(2000);
  const [first, all] = totalsOf([one, await footprint(desktop.editorPid()!)], 'megabytes');
  await host.quit();
  return { app, cold, warm, one, open, hidden, further: (all - first) / FURTHER_EDITORS };
}

export async function editor(): Promise<void> {
  execFileSync(process.execPath, ['--import=tsx', 'scripts/plugins/index.ts'], { stdio: 'pipe' });
  execFileSync('make', ['-s', '-f', 'plugin/test/host/Makefile', '.cache/plugin/host/linux/host']);
  const rounds: Awaited<ReturnType<typeof measure>>[] = [];
  let lingerMs = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const desktop = new EditorDesktop();
    await desktop.windows.start();
    rounds.push(await measure(desktop));
    if (round === 0) lingerMs = (await sleep(10_000, 10_000)) + (await msUntil(() => !desktop.editorPid()));
    await desktop.dispose();
  }
  const atMost = (what: string, values: number[], limit: number, unit: string, digits = 0) =>
    row(what, `${withSpread(values, digits)} ${unit}`, {
      text: `at most ${limit} ${unit}`,
      isMet: median(values) <= limit,
    });
  const all = <Key extends keyof (typeof rounds)[0]>(key: Key) => rounds.map((round) => round[key]);
  const [apps, editors]: Footprint[][] = [all('app'), all('one')];

  atMost('The first picture, from cold', all('cold'), 1.5, 's', 2);
  atMost('The first picture, when the process runs', all('warm'), 0.5, 's', 2);
  row('The app', `${describe(apps, 'percent')}; ${describe(apps, 'megabytes')}`);
  row('One editor', `${describe(editors, 'percent')}; ${describe(editors, 'megabytes')}`);
  const shares = totalsOf(editors, 'percent').map((total, i) => (100 * total) / totalsOf(apps, 'percent')[i]);
  atMost("Its processor time, against the app's", shares, 100, '%');
  atMost('Its memory', totalsOf(editors, 'megabytes'), 330, 'MB');
  atMost('Each further editor', all('further'), 70, 'MB');
  atMost('More time on the audio thread, open', all('open'), 15, '%', 1);
  atMost('More time on the audio thread, hidden', all('hidden'), 1, '%', 1);
  row('The process ends after', `${(lingerMs / 1000).toFixed(0)} s`);
}
