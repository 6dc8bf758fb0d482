import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { noiseSource } from '../dsp/core/math.js';
import { PARAMETER_IDS, specOf } from '../dsp/parameters/index.js';
import { launchApp } from '../rigs/launch.js';
import { familyOf, proportionalMegabytes } from '../rigs/processes.js';
import { findGlitches, type Glitches } from './glitches.js';
import { goLive, saveSettings, withLoop } from './live-rig.js';
import { startCallback } from './peers/callback.js';
import { watchForStalls } from './stalls.js';
import { row } from './support.js';

const PERIOD_FRAMES = 256;
const PERIOD_MS = PERIOD_FRAMES / 48;
/** How closely a stall can be lined up with the recording. */
const SAME_MOMENT_MS = 250;
/** With these at rest the output is the input, bit for bit, while the engine still does all of its work. */
const HELD = ['mix', 'envMix', 'envGain', 'wah', 'inputGain', 'outputGain', 'oversampling', 'listen'];

/** Half a minute of settings at 30 a second, in which each parameter crosses its range at a pace of its own. */
const SWEEP = Array.from({ length: 900 }, (_, n) =>
  Object.fromEntries(
    PARAMETER_IDS.filter((id) => !HELD.includes(id)).map((id, i) => [
      id,
      specOf(id).fromPosition(0.5 + 0.5 * Math.sin((2 * Math.PI * n * (i + 1)) / 900)),
    ]),
  ),
);

/** Live noise through the app and a C callback, with the window open, parameters sweeping and both cores loaded. */
export async function soak(driver = 'naudiodon', minutes = '20'): Promise<void> {
  await withLoop(PERIOD_FRAMES, async (loop) => {
    saveSettings(loop, { audio: { driver, blockFrames: PERIOD_FRAMES }, parameters: { mix: 0 } });
    loop.addDevice('peer', [1, 2], [5, 6]);
    const stopPeer = await startCallback(loop, 'peer');
    const { electron, page, pid } = await launchApp(loop.env);
    await goLive(page);
    await page.evaluate((sweep) => {
      let n = 0;
      setInterval(() => void smolder.setParameters(sweep[n++ % sweep.length]), 33);
    }, SWEEP);
    const noise = noiseSource(1);
    const sound = new Float32Array(10 * 48000).map(() => 0.4 * noise());
    await loop.playForever([sound, sound]);
    const burners = [1, 2].map(() => spawn('sh', ['-c', 'while :; do :; done']));

    await page.evaluate(() => smolder.clearXruns());
    const stopWatching = watchForStalls(PERIOD_MS);
    const startMs = performance.now();
    const recording = loop.recordToFile(60 * Number(minutes), [1, 3, 5]);
    const megabytes: string[] = [];
    for (let quarter = 0; quarter < 4; quarter++) {
      await sleep(15_000 * Number(minutes) - 500);
      megabytes.push(
        familyOf(pid)
          .reduce((sum, one) => sum + proportionalMegabytes(one.pid), 0)
          .toFixed(0),
      );
    }
    const file = await recording.finally(() => burners.forEach((burner) => burner.kill()));
    const lengthMs = performance.now() - startMs;
    const stalls = stopWatching();
    const serverXruns = loop.xrunsMs.filter((ms) => ms > startMs).length;
    const state = await page.evaluate(() => smolder.getState());
    await electron.close();
    await stopPeer();

    const isOwn = (place: number) =>
      stalls.every(({ atMs }) => Math.abs(atMs - startMs - place * lengthMs) > SAME_MOMENT_MS);
    const describe = ({ places, periods }: Glitches) =>
      `${places.length} of ${periods}, of which ${places.filter(isOwn).length} away from any stall`;
    const [ours, peers] = [1, 2].map((channel) => findGlitches(file, channel, PERIOD_FRAMES));
    const { firstLag = NaN, lastLag = NaN } = ours;
    row(`Glitched periods, \`${driver}\`, ${minutes} minutes`, describe(ours), {
      text: 'none of ours',
      isMet: !ours.places.some(isOwn),
    });
    row('Glitched periods, a C callback with no effect', describe(peers));
    row(
      'Stalls of a whole core for over a period',
      `${stalls.length}, the longest ${Math.max(0, ...stalls.map((stall) => stall.lengthMs))} ms`,
    );
    row(
      'Xruns',
      `the server had ${serverXruns}, and the app counted ${state.xruns.count} at ${state.status.stream?.isRealtime ? 'real-time' : 'normal'} priority`,
    );
    row(
      'The round trip at the start and the end',
      `${firstLag - PERIOD_FRAMES} and ${lastLag - PERIOD_FRAMES} frames`,
      { text: 'constant', isMet: firstLag === lastLag },
    );
    row("The app's memory after each quarter", `${megabytes.join(', ')} MB`);
  });
}
