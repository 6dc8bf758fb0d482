import { text } from 'node:stream/consumers';
import { burstsAt, CLICK, judgeBursts, roundTripFrames } from '../rigs/compare.js';
import { Desktop } from '../rigs/desktop.js';
import type { JackLoop } from '../rigs/jack-loop.js';
import { WineDesktop } from '../rigs/wine.js';
import { DRIVERS, msUntil, startLive, withLoop } from './live-rig.js';
import { startCallback } from './peers/callback.js';
import { median, row } from './support.js';

const PERIOD_FRAMES = 128;
const TARGET_FRAMES = { direct: 512, naudiodon: 850 };
const STARTS = 7;

interface Trip {
  frames: number;
  shown: number;
}

async function roundTrip(loop: JackLoop): Promise<number> {
  const trips: number[] = [];
  while (trips.length < 3) trips.push(roundTripFrames(await loop.pass(CLICK), loop.periodFrames));
  return median(trips);
}

const shownIn = (json: string): number =>
  (JSON.parse(json) as { estimatedLatencyFrames: number }).estimatedLatencyFrames;

async function measure(loop: JackLoop, flags: string[]): Promise<Trip> {
  const { child } = await startLive(loop, ...flags, '--mix', '0', '--json');
  if (flags.includes('jack')) await loop.patchIn('Smolder');
  const frames = await roundTrip(loop);
  child.kill('SIGINT');
  return { frames, shown: shownIn(await text(child.stdout)) };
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
      const { frames } = await measure(loop, ['--driver', driver]);
      row(
        `Round trip, \`${driver}\``,
        `${describe(frames)}: ${(frames / peerFrames).toFixed(2)}× the callback's`,
        {
          text: `at most ${most}`,
          isMet: frames > 0 && frames <= most,
        },
      );
    }
  });
}

/** The real round trip beside the one shown, on each system, at the default block size. */
export async function systems(): Promise<void> {
  const show = (name: string, trips: Trip[]) => {
    const real = trips.map(({ frames }) => frames);
    const spread = `${Math.min(...real)} to ${Math.max(...real)} in ${trips.length} starts`;
    row(
      name,
      `${describe(median(real))}${trips.length > 1 ? ` (${spread})` : ''}, with ${trips[0].shown} shown`,
    );
  };
  const repeat = async (start: () => Promise<Trip>) => {
    const trips: Trip[] = [];
    while (trips.length < STARTS) trips.push(await start());
    return trips;
  };

  for (const driver of DRIVERS) {
    const flags = ['--driver', driver, '--mix', '0', '--json', '--seconds', '3'];
    await withLoop(256, async (loop) => {
      delete loop.env.SMOLDER_PORTAUDIO;
      show(`JACK, \`${driver}\``, [await measure(loop, ['--driver', driver, '--host-api', 'jack'])]);
    });
    for (const desktop of [new Desktop(), new WineDesktop()]) {
      try {
        await desktop.start();
        const trips = await repeat(async () => {
          const live = desktop.smolder(['live', ...flags]);
          await msUntil(() => live.stderr.includes('Running'));
          const { lag } = judgeBursts(await desktop.pass(burstsAt(48000)));
          return { frames: lag, shown: shownIn((await live.done).stdout) };
        });
        show(`${desktop instanceof WineDesktop ? 'WASAPI under Wine' : 'PipeWire'}, \`${driver}\``, trips);
      } finally {
        await desktop.dispose();
      }
    }
  }
}
