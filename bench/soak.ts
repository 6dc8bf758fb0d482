import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { noiseSource } from '../dsp/core/math.js';
import { PARAMETER_IDS, specOf } from '../dsp/parameters/index.js';
import type { JackLoop } from '../rigs/jack-loop.js';
import { launchApp, type RunningApp } from '../rigs/launch.js';
import { familyOf, hostsOf, proportionalMegabytes } from '../rigs/processes.js';
import { findGlitches } from './glitches.js';
import { DRIVERS, goLive, saveSettings, withLoop } from './live-rig.js';
import { startCallback } from './peers/callback.js';
import { watchForStalls } from './stalls.js';
import { row } from './support.js';

const PERIOD_FRAMES = 256;
const PERIOD_MS = PERIOD_FRAMES / 48;
/** One stall reaches clients with different buffers at different times, and takes them different times to get over. */
const SAME_MOMENT_SECONDS = 0.25;
/** Each client's left channel is recorded from a port of its own. The right ones all go to a port that is not. */
const PORTS = { sent: 1, unheard: 4, peer: 6, twin: 2, naudiodon: 3, direct: 5 };
/** With these, the output is the input at one latency, bit for bit, while the engine still does all of its work. */
const HELD = { bypass: 'on', limiter: 'on', oversampling: 4 };

/** Half a minute of settings at 30 a second, in which each parameter crosses its range at a pace of its own. */
const SWEEP = Array.from({ length: 900 }, (_, n) =>
  Object.fromEntries(
    PARAMETER_IDS.filter((id) => !(id in HELD)).map((id, i) => [
      id,
      specOf(id).fromPosition(0.5 + 0.5 * Math.sin((2 * Math.PI * n * (i + 1)) / 900)),
    ]),
  ),
);

async function startSweeping(loop: JackLoop, driver: (typeof DRIVERS)[number]): Promise<RunningApp> {
  const home = `smolder-${driver}`;
  const audio = { driver, blockFrames: PERIOD_FRAMES, inputDevice: driver, outputDevice: driver };
  saveSettings(loop, { audio }, home);
  const app = await launchApp({ ...loop.env, SMOLDER_HOME: loop.path(home) });
  await app.page.evaluate((held) => smolder.setParameters(held as object), HELD);
  await goLive(app.page);
  await app.page.evaluate((sweep) => {
    let n = 0;
    setInterval(() => void smolder.setParameters(sweep[n++ % sweep.length]), 33);
  }, SWEEP);
  return app;
}

/** The list grows by the time of each report of xruns, on the clock of the stalls. */
async function watchForXruns({ page }: RunningApp): Promise<number[]> {
  const timesMs: number[] = [];
  page.on('console', (message) => message.text() === 'xrun' && timesMs.push(performance.now()));
  await page.evaluate(async () => {
    await smolder.clearXruns();
    smolder.on('frame', (frame) => frame.xruns > 0 && console.log('xrun'));
  });
  return timesMs;
}

const sumOf = (pids: number[]): string =>
  pids.reduce((sum, pid) => sum + proportionalMegabytes(pid), 0).toFixed(0);

const megabytesOf = ({ pid }: RunningApp): string =>
  `${sumOf(familyOf(pid).map((one) => one.pid))} (${sumOf(hostsOf(pid))})`;

/** Both are in seconds. */
const awayFrom = (others: number[], moments: number[]): number[] =>
  moments.filter((at) => others.every((other) => Math.abs(other - at) > SAME_MOMENT_SECONDS));

/** Live noise through two C callbacks and an app for each driver, with windows open, parameters sweeping and both cores loaded. */
export async function soak(which = 'both', minutes = '60'): Promise<void> {
  const drivers = DRIVERS.filter((driver) => which === 'both' || which === driver);
  if (drivers.length === 0)
    throw new Error(`The driver must be ${DRIVERS.join(', ')} or both, not "${which}".`);
  // The twin is a second callback, judged as a driver is. What it does not share is the machine's doing.
  const clients = ['peer', 'twin', ...drivers] as const;
  await withLoop(PERIOD_FRAMES, async (loop) => {
    for (const name of clients) loop.addDevice(name, [PORTS.sent, PORTS.sent], [PORTS[name], PORTS.unheard]);
    const callbacks = [await startCallback(loop, 'peer'), await startCallback(loop, 'twin')];
    const apps: RunningApp[] = [];
    for (const driver of drivers) apps.push(await startSweeping(loop, driver));
    const noise = noiseSource(1);
    const sound = new Float32Array(10 * 48000).map(() => 0.4 * noise());
    await loop.playForever([sound, new Float32Array(sound.length)]);
    const burners = [1, 2].map(() => spawn('sh', ['-c', 'while :; do :; done']));

    const xrunsMs = await Promise.all(apps.map(watchForXruns));
    const stopWatching = watchForStalls(PERIOD_MS);
    const startMs = performance.now();
    const recording = loop.recordToFile(60 * Number(minutes), [
      PORTS.sent,
      ...clients.map((name) => PORTS[name]),
    ]);
    const megabytes: string[][] = [];
    for (let quarter = 0; quarter < 4; quarter++) {
      await sleep(15_000 * Number(minutes) - 500);
      megabytes.push(apps.map(megabytesOf));
    }
    const file = await recording.finally(() => burners.forEach((burner) => burner.kill()));
    const stalls = stopWatching();
    const serverXruns = loop.xrunsMs.filter((ms) => ms > startMs).length;
    const states = await Promise.all(apps.map(({ page }) => page.evaluate(() => smolder.getState())));
    for (const { electron } of apps) await electron.close();
    for (const stop of callbacks) await stop();

    const [peers, twins, ...ours] = clients.map((_, i) => findGlitches(file, i + 1, PERIOD_FRAMES));
    const longestMs = Math.max(0, ...stalls.map((stall) => stall.lengthMs));
    row('A C callback with no effect: glitched periods', `${peers.seconds.length} of ${peers.periods}`);
    row(
      'Its twin: glitched periods',
      `${twins.seconds.length}, of which the first does not share ${awayFrom(peers.seconds, twins.seconds).length}`,
    );
    row('Stalls of a whole core for over a period', `${stalls.length}, the longest ${longestMs} ms`);
    row("The server's own xruns", `${serverXruns}`);
    drivers.forEach((driver, i) => {
      const { seconds, periods, firstLag = NaN, lastLag = NaN } = ours[i];
      const { xruns, status } = states[i];
      const own = awayFrom(peers.seconds, seconds);
      const unexplained = awayFrom(
        stalls.map(({ atMs }) => atMs / 1000),
        xrunsMs[i].map((ms) => ms / 1000),
      );
      const when =
        own.length > 0 ? ` (at ${[...new Set(own.map(Math.round))].slice(0, 12).join(', ')} s)` : '';
      row(
        `\`${driver}\`, ${minutes} minutes: glitched periods`,
        `${seconds.length} of ${periods}, of which the callback does not share ${own.length}${when}`,
        { text: 'none of its own', isMet: own.length === 0 },
      );
      row(
        `\`${driver}\`: xruns counted`,
        `${xruns.count}, at ${status.stream?.isRealtime ? 'real-time' : 'normal'} priority; ${unexplained.length} of ${xrunsMs[i].length} reports were away from any stall`,
      );
      row(
        `\`${driver}\`: the round trip at the start and the end`,
        `${firstLag - PERIOD_FRAMES} and ${lastLag - PERIOD_FRAMES} frames`,
        { text: 'constant', isMet: firstLag === lastLag },
      );
      row(
        `\`${driver}\`: memory after each quarter, and the host's part`,
        `${megabytes.map((each) => each[i]).join(', ')} MB`,
      );
    });
  });
}
