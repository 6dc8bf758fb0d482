import { setTimeout as sleep } from 'node:timers/promises';
import type { JackLoop } from '../rigs/jack-loop.js';
import { launchApp } from '../rigs/launch.js';
import { familyOf, hostsOf, isAlive } from '../rigs/processes.js';
import { DRIVERS, goLive, hasInput, msUntil, saveSettings, startLive, withLoop } from './live-rig.js';
import { median, row } from './support.js';

const ROUNDS = 10;

const seconds = (ms: number): string => (ms / 1000).toFixed(2);

const worst = (what: string, times: number[], limitMs: number): void =>
  row(
    what,
    `${seconds(Math.max(...times))} s, the worst of ${times.length}; median ${seconds(median(times))} s`,
    {
      text: `under ${limitMs / 1000} s`,
      isMet: Math.max(...times) < limitMs,
    },
  );

/** The way back is timed from the moment at which the server first lists its ports. */
async function unplugRepeatedly(
  name: string,
  loop: JackLoop,
  pid: number,
  isSounding: () => boolean | Promise<boolean>,
): Promise<void> {
  const [noticed, returned]: number[][] = [[], []];
  const censuses: string[] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    await loop.unplug();
    noticed.push(await msUntil(async () => !(await isSounding())));
    // From a cable pushed straight back in to seconds away, and so at different moments of the retry.
    await sleep(570 * (round - 1));
    await loop.plugIn();
    returned.push(await msUntil(isSounding));
    if (round !== 1 && round !== ROUNDS) continue;
    await msUntil(() => hostsOf(pid).length === 1);
    const family = familyOf(pid);
    const total = (key: 'threads' | 'megabytes') => family.reduce((sum, one) => sum + one[key], 0).toFixed(0);
    censuses.push(`${family.length} processes, ${total('threads')} threads, ${total('megabytes')} MB`);
  }
  worst(`${name}: a vanished device is reported`, noticed, 1500);
  worst(`${name}: sound is back`, returned, 1000);
  row(`${name}: after the first and the last`, censuses.join('; '));
}

const STATES: ((loop: JackLoop, pid: number) => unknown)[] = [
  () => 'running',
  (loop) => loop.unplug(),
  (loop) => loop.unplug().then(() => sleep(1500)),
  (_, pid) => hostsOf(pid).forEach((host) => process.kill(host, 'SIGSTOP')),
  (_, pid) => hostsOf(pid).forEach((host) => process.kill(host, 'SIGKILL')),
];

/** From the request to the end of the last process, when running, just unplugged, waiting, hung and crashed. */
async function timeEndings(
  what: string,
  start: (loop: JackLoop) => Promise<{ pid: number; end: () => unknown }>,
): Promise<void> {
  const times: number[] = [];
  for (const enterState of STATES) {
    await withLoop(256, async (loop) => {
      const { pid, end } = await start(loop);
      await enterState(loop, pid);
      const family = familyOf(pid);
      void end();
      times.push(await msUntil(() => !family.some((one) => isAlive(one.pid))));
    });
  }
  worst(what, times, 2000);
}

export async function faults(): Promise<void> {
  for (const driver of DRIVERS) {
    await withLoop(256, async (loop) => {
      saveSettings(loop, { audio: { driver } });
      const { electron, page, pid } = await launchApp(loop.env);
      await goLive(page);
      await unplugRepeatedly(`App, \`${driver}\``, loop, pid, () => hasInput(page));
      await electron.close();
    });
  }
  await withLoop(256, async (loop) => {
    const { child, count } = await startLive(loop);
    await unplugRepeatedly('`smolder live`', loop, child.pid!, () => count('Running') > count('Waiting'));
    child.kill('SIGKILL');
  });

  await timeEndings('Quit', async (loop) => {
    const { electron, pid } = await launchApp(loop.env);
    return { pid, end: () => electron.close() };
  });
  await timeEndings('Ctrl-C in `smolder live`', async (loop) => {
    const { child } = await startLive(loop);
    return { pid: child.pid!, end: () => child.kill('SIGINT') };
  });
}
