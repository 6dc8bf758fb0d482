import { setTimeout as sleep } from 'node:timers/promises';
import { launchApp } from '../rigs/launch.js';
import { familyOf, hostsOf } from '../rigs/processes.js';
import { goLive, saveSettings, withLoop } from './live-rig.js';
import { bothApps } from './release.js';
import { row } from './support.js';

const BLOCK_FRAMES = 64;
const SAMPLES = 6;

/** The audio host's resident memory where `naudiodon` makes the most garbage: live, in blocks of 64 at 96 kHz. */
export async function growth(minutes = '12'): Promise<void> {
  for (const { name, command } of bothApps()) {
    await withLoop(
      BLOCK_FRAMES,
      async (loop) => {
        saveSettings(loop, { audio: { driver: 'naudiodon', blockFrames: BLOCK_FRAMES } });
        const { electron, page, pid } = await launchApp(loop.env, [], command);
        await goLive(page);
        await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
        await sleep(10_000);
        const [host] = hostsOf(pid);
        const megabytes = [familyOf(host)[0].megabytes];
        while (megabytes.length <= SAMPLES) {
          await sleep((60_000 * Number(minutes)) / SAMPLES);
          megabytes.push(familyOf(host)[0].megabytes);
        }
        await electron.close();
        row(`${name}: the host over ${minutes} minutes`, `${megabytes.map(Math.round).join(', ')} MB`);
      },
      96000,
    );
  }
}
