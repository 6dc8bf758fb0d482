import { once } from 'node:events';
import { CLICK, roundTripFrames } from '../e2e/rig/compare.js';
import type { JackLoop } from '../e2e/rig/jack-loop.js';
import { startLive, withLoop } from './live-rig.js';
import { startCallback } from './peers/callback.js';
import { median, row } from './support.js';

const PERIOD_FRAMES = 128;
const TARGET_FRAMES = { direct: 512, naudiodon: 850 };

async function roundTrip(loop: JackLoop): Promise<number> {
  const trips: number[] = [];
  while (trips.length < 3) trips.push(roundTripFrames(await loop.pass(CLICK), PERIOD_FRAMES));
  return median(trips);
}

const describe = (frames: number): string => `${frames} frames, ${(frames / 48).toFixed(1)} ms`;

/** A click's way through the loop at 48 kHz, with the 4× effect in it, beside a bare C callback. */
export async function latency(): Promise<void> {
  await withLoop(PERIOD_FRAMES, async (loop) => {
    const stopPeer = await startCallback(loop);
    const peerFrames = await roundTrip(loop);
    await stopPeer();
    row('Round trip, a C callback with no effect', describe(peerFrames));

    for (const [driver, most] of Object.entries(TARGET_FRAMES)) {
      const { child } = await startLive(loop, '--driver', driver, '--mix', '0');
      const frames = await roundTrip(loop);
      child.kill('SIGINT');
      await once(child, 'exit');
      row(
        `Round trip, \`${driver}\``,
        `${describe(frames)}: ${(frames / peerFrames).toFixed(2)}× the callback's`,
        { text: `at most ${most}`, isMet: frames <= most },
      );
    }
  });
}
