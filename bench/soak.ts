import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { createPlanes } from '../dsp/core/audio.js';
import { noiseSource } from '../dsp/core/math.js';
import { PARAMETER_IDS, specOf } from '../dsp/parameters/index.js';
import { launchApp } from '../e2e/rig/launch.js';
import { familyOf, proportionalMegabytes } from '../e2e/rig/processes.js';
import { openIfPcm } from '../main/files/read/open.js';
import { goLive, saveSettings, withLoop } from './live-rig.js';
import { row } from './support.js';

const PERIOD_FRAMES = 256;
const LONGEST_LAG_FRAMES = 8192;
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

/** Holds every period of what came back against what was sent. Where they differ, it looks for a new lag. */
function compare(recording: string): {
  periods: number;
  glitched: number;
  firstLag?: number;
  lastLag?: number;
} {
  const reader = openIfPcm(recording)!;
  const [sent, returned] = createPlanes(2, LONGEST_LAG_FRAMES + PERIOD_FRAMES);
  const matches = (lag: number) =>
    returned
      .subarray(LONGEST_LAG_FRAMES)
      .every((sample, i) => Math.abs(sample - sent[LONGEST_LAG_FRAMES + i - lag]) < 1e-6);
  const result: ReturnType<typeof compare> = { periods: 0, glitched: 0 };
  for (let at = 2 * PERIOD_FRAMES; reader.readAt(at, [sent, returned]) === sent.length; at += PERIOD_FRAMES) {
    result.periods++;
    if (result.lastLag !== undefined && matches(result.lastLag)) continue;
    let lag = 0;
    while (lag < LONGEST_LAG_FRAMES && !matches(lag)) lag++;
    if (lag === LONGEST_LAG_FRAMES || result.lastLag !== undefined) result.glitched++;
    if (lag === LONGEST_LAG_FRAMES) continue;
    result.firstLag ??= lag;
    result.lastLag = lag;
  }
  reader.close();
  return result;
}

/** Live noise through the app, with the window open, parameters sweeping and both cores loaded. */
export async function soak(driver = 'naudiodon', minutes = '20'): Promise<void> {
  await withLoop(PERIOD_FRAMES, async (loop) => {
    saveSettings(loop, { audio: { driver, blockFrames: PERIOD_FRAMES }, parameters: { mix: 0 } });
    const { electron, page } = await launchApp(loop.env);
    await goLive(page);
    await page.evaluate((sweep) => {
      let n = 0;
      setInterval(() => void smolder.setParameters(sweep[n++ % sweep.length]), 33);
    }, SWEEP);
    const noise = noiseSource(1);
    const sound = new Float32Array(10 * 48000).map(() => 0.4 * noise());
    await loop.playForever([sound, sound]);
    const burners = [1, 2].map(() => spawn('sh', ['-c', 'while :; do :; done']));

    const serverXruns = () => loop.log.split(/xrun/i).length - 1;
    const xrunsBefore = serverXruns();
    const recording = loop.recordToFile(60 * Number(minutes), [1, 3]);
    const megabytes: string[] = [];
    for (let quarter = 0; quarter < 4; quarter++) {
      await sleep(15_000 * Number(minutes));
      megabytes.push(
        familyOf(electron.process().pid!)
          .reduce((sum, { pid }) => sum + proportionalMegabytes(pid), 0)
          .toFixed(0),
      );
    }
    const file = await recording.finally(() => burners.forEach((burner) => burner.kill()));
    const xruns = serverXruns() - xrunsBefore;
    const state = await page.evaluate(() => smolder.getState());
    await electron.close();

    const { periods, glitched, firstLag = NaN, lastLag = NaN } = compare(file);
    const name = `Soak, \`${driver}\`, ${minutes} minutes`;
    const counts = `${glitched} of ${periods} periods glitched; the server had ${xruns} xruns, and the app counted ${state.xruns.count}`;
    row(name, `${counts}; ${state.status.stream?.isRealtime ? 'real-time' : 'normal'} priority`, {
      text: 'no glitch',
      isMet: glitched === 0,
    });
    row(
      'Its round trip at the start and the end',
      `${firstLag - PERIOD_FRAMES} and ${lastLag - PERIOD_FRAMES} frames`,
      { text: 'constant', isMet: firstLag === lastLag },
    );
    row("The app's memory after each quarter", `${megabytes.join(', ')} MB`);
  });
}
