import { rmSync } from 'node:fs';
import { launchApp } from '../rigs/launch.js';
import { withLoop } from './live-rig.js';
import { musicFile, raceRenders, row } from './support.js';

/** Whether time grows in proportion to length while memory stays flat, and how soon a long file plays. */
export async function scale(): Promise<void> {
  const [short, long] = [3, 30].map((minutes) => {
    const file = musicFile(minutes);
    const { ours, ffmpeg } = raceRenders(file, 3);
    rmSync(file);
    const describe = ({ seconds, megabytes }: typeof ours) =>
      `${seconds.toFixed(2)} s in ${megabytes.toFixed(0)} MB`;
    row(`Render ${minutes} minutes`, `${describe(ours)}; FFmpeg ${describe(ffmpeg)}`, {
      text: 'under 200 MB',
      isMet: ours.megabytes < 200,
    });
    return ours;
  });
  const growth = long.seconds / short.seconds;
  row(
    '30 minutes against 3',
    `${growth.toFixed(1)}× the time, ${(long.megabytes / short.megabytes).toFixed(2)}× the memory`,
    { text: 'at most 10× the time', isMet: growth <= 10 },
  );

  const hour = musicFile(60, 'pcm_s24le');
  await withLoop(256, async (loop) => {
    const { electron, page } = await launchApp(loop.env);
    const ms = await page.evaluate((path) => {
      const start = performance.now();
      void smolder.openFile({ path });
      return new Promise<number>((resolve) =>
        smolder.on('frame', ({ position }) => position.cue > 0 && resolve(performance.now() - start)),
      );
    }, hour);
    await electron.close();
    row('An hour-long WAV starts playing', `${ms.toFixed(0)} ms`, { text: 'within 1 s', isMet: ms < 1000 });
  });
  rmSync(hour);
}
