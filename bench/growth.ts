import { setTimeout as sleep } from 'node:timers/promises';
import type { ElectronCommand } from '../main/cli/electron/resolve.js';
import { launchApp } from '../rigs/launch.js';
import { familyOf, hostsOf } from '../rigs/processes.js';
import type { JackLoop } from '../rigs/jack-loop.js';
import { goLive, saveSettings, withLoop } from './live-rig.js';
import { bothApps } from './release.js';
import { row } from './support.js';

const BLOCK_FRAMES = 64;
const SAMPLES = 6;

async function hostMegabytes(loop: JackLoop, command: ElectronCommand, minutes: number): Promise<number[]> {
  saveSettings(loop, { audio: { driver: 'naudiodon', blockFrames: BLOCK_FRAMES } });
  const { electron, page, pid } = await launchApp(loop.env, [], command);
  await goLive(page);
  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
  const megabytes: number[] = [];
  await sleep(10_000);
  const [host] = hostsOf(pid);
  while (megabytes.length < SAMPLES) {
    await sleep((60_000 * minutes) / SAMPLES);
    const [facts] = familyOf(host);
    if (!facts) throw new Error(`the audio host ended after ${megabytes.join(', ')} MB`);
    megabytes.push(facts.megabytes);
  }
  await electron.close();
  return megabytes;
}

/** The audio host's resident memory where `naudiodon` makes the most garbage: live, in blocks of 64 at 96 kHz. */
export async function growth(minutes = '12'): Promise<void> {
  const runs = bothApps().map(async ({ name, command }, i) => {
    // JACK clients of one name collide if they connect in the same instant, even to different servers.
    await sleep(20_000 * i);
    const rig = { sampleRate: 96000, place: `${i}` };
    const megabytes = await withLoop(
      BLOCK_FRAMES,
      (loop) => hostMegabytes(loop, command, Number(minutes)),
      rig,
    );
    row(`${name}: the host over ${minutes} minutes`, `${megabytes.map(Math.round).join(', ')} MB`);
  });
  await Promise.all(runs);
}
