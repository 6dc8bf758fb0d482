import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { PARAMETER_IDS, specOf } from '../dsp/parameters/index.js';
import type { JackLoop } from '../rigs/jack-loop.js';
import { launchApp, type RunningApp } from '../rigs/launch.js';
import { countDropouts, findGlitches } from './glitches.js';
import { DRIVERS, goLive, playNoise, saveSettings, withLoop } from './live-rig.js';
import { MemoryLog } from './memory-log.js';
import { startCallback } from './peers/callback.js';
import { watchForStalls } from './stalls.js';
import { row } from './support.js';

const PERIOD_FRAMES = 256;
const PERIOD_MS = PERIOD_FRAMES / 48;
const MEMORY_SAMPLES = 60;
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

/** Both are in seconds. */
const awayFrom = (others: number[], moments: number[]): number[] =>
  moments.filter((at) => others.every((other) => Math.abs(other - at) > SAME_MOMENT_SECONDS));

/** Live noise through two C callbacks and an app for each driver, with windows open and parameters sweeping. `busy` also loads two cores. */
export async function soak(which = 'both', minutes = '60', load = 'busy'): Promise<void> {
  const drivers = DRIVERS.filter((driver) => which === 'both' || which === driver);
  if (drivers.length === 0)
    throw new Error(`The driver must be ${DRIVERS.join(', ')} or both, not "${which}".`);
  if (load !== 'busy' && load !== 'quiet') throw new Error(`The load must be busy or quiet, not "${load}".`);
  // The twin is a second callback, judged as a driver is. Where the two differ, the machine is the cause.
  const clients = ['peer', 'twin', ...drivers] as const;
  await withLoop(PERIOD_FRAMES, async (loop) => {
    for (const name of clients) loop.addDevice(name, [PORTS.sent, PORTS.sent], [PORTS[name], PORTS.unheard]);
    const callbacks = [await startCallback(loop, 'peer'), await startCallback(loop, 'twin')];
    const apps: RunningApp[] = [];
    for (const driver of drivers) apps.push(await startSweeping(loop, driver));
    await playNoise(loop);
    const busyLoops = (load === 'busy' ? [1, 2] : []).map(() => spawn('sh', ['-c', 'while :; do :; done']));

    const xrunsMs = await Promise.all(apps.map(watchForXruns));
    const stopWatching = watchForStalls(PERIOD_MS);
    const startMs = performance.now();
    const recording = loop.recordToFile(60 * Number(minutes), [
      PORTS.sent,
      ...clients.map((name) => PORTS[name]),
    ]);
    const memory = apps.map(({ pid }) => new MemoryLog(pid));
    for (let n = 1; n <= MEMORY_SAMPLES; n++) {
      await sleep(Math.max(0, startMs + (60_000 * Number(minutes) * n) / MEMORY_SAMPLES - performance.now()));
      for (const log of memory) log.sample();
    }
    const file = await recording.finally(() => busyLoops.forEach((child) => child.kill()));
    const stalls = stopWatching();
    const serverXruns = loop.xrunsMs.filter((ms) => ms > startMs).length;
    const states = await Promise.all(apps.map(({ page }) => page.evaluate(() => smolder.getState())));
    for (const { electron } of apps) await electron.close();
    for (const stop of callbacks) await stop();

    const [peers, twins, ...ours] = clients.map((_, i) => findGlitches(file, i + 1, PERIOD_FRAMES));
    const longestMs = Math.max(0, ...stalls.map((stall) => stall.lengthMs));
    row(
      'A C callback with no effect: dropouts',
      `${countDropouts(peers)}, in ${peers.seconds.length} of ${peers.periods} periods`,
    );
    row(
      'A second C callback: dropouts',
      `${countDropouts(twins)}, in ${twins.seconds.length} periods, of which the first does not share ${awayFrom(peers.seconds, twins.seconds).length}`,
    );
    row('Stalls of a whole core for over a period', `${stalls.length}, the longest ${longestMs} ms`);
    row("The server's own xruns", `${serverXruns}`);
    const directDropouts = drivers.includes('direct') ? countDropouts(ours[drivers.indexOf('direct')]) : 0;
    const targetFor = (i: number) =>
      load === 'busy' && drivers[i] === 'naudiodon' && directDropouts > 0
        ? { text: 'no more than `direct`', isMet: countDropouts(ours[i]) <= directDropouts }
        : { text: 'none', isMet: countDropouts(ours[i]) === 0 };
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
        `\`${driver}\`, ${minutes} minutes, ${load}: dropouts`,
        `${countDropouts(ours[i])}, in ${seconds.length} of ${periods} periods, of which the callback does not share ${own.length}${when}`,
        targetFor(i),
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
      for (const part of ['host', 'app'] as const) {
        const { quarters, megabytesPerHour } = memory[i].summary(part);
        row(
          `\`${driver}\`: private memory of the ${part === 'host' ? 'audio host' : 'whole app'}`,
          `${quarters.map((megabytes) => megabytes.toFixed(1)).join(', ')} MB after each quarter; ${megabytesPerHour.toFixed(1)} MB an hour in the second half`,
        );
      }
    });
  });
}
