import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { CLICK, roundTripFrames } from '../e2e/rig/compare.js';
import type { JackLoop } from '../e2e/rig/jack-loop.js';
import { startLive, withLoop } from './live-rig.js';
import { median, row, scratch } from './support.js';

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
  const library = resolve('node_modules/naudiodon/build/Release');
  execFileSync('cc', [
    'bench/peers/callback.c',
    '-Inode_modules/naudiodon/portaudio/include',
    `${library}/libportaudio.so.2`,
    `-Wl,-rpath,${library}`,
    '-o',
    scratch('callback'),
  ]);
  await withLoop(PERIOD_FRAMES, async (loop) => {
    const peer = spawn(scratch('callback'), [`${PERIOD_FRAMES}`], { env: loop.env });
    await once(peer.stdout, 'data');
    const peerFrames = await roundTrip(loop);
    peer.stdin.end();
    await once(peer, 'exit');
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
