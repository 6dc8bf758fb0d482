// Whether the count of xruns is true: the breaks in a signal that passes through `smolder live`, beside that count.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { counter, findBreaks, MAX_COUNTER_FRAMES, type CounterBreaks } from '../rigs/counter.js';
import { Desktop, type Server } from '../rigs/desktop.js';
import { hostsOf } from '../rigs/processes.js';
import { TWO_CARDS, TwoClocks } from '../rigs/two-clocks.js';
import { clicksIn } from '../test/tone.js';
import { DRIVERS, msUntil } from './live-rig.js';
import { row } from './support.js';

const RATE = 48000;
const BLOCKS = [256, 2048];
/** From well inside the shortest buffer to well over the longest. */
const STALLS_MS = [10, 20, 35, 50, 65, 80, 110, 140, 200];
const STALL_INTERVAL_MS = 2000;
/** A gap in a tone clicks at both of its ends. */
const SAME_GAP_FRAMES = RATE / 4;

interface Trial {
  route: Server | 'two-clocks';
  driver: string;
  blockFrames: number;
  seconds: number;
  load: 'quiet' | 'busy' | 'stalls';
}

type Result = CounterBreaks & { xruns: number; driver: string };

async function stall(pid: number, seconds: number): Promise<void> {
  const [host] = hostsOf(pid);
  for (let n = 0; n < (1000 * seconds) / STALL_INTERVAL_MS - 2; n++) {
    await sleep(STALL_INTERVAL_MS);
    process.kill(host, 'SIGSTOP');
    await sleep(STALLS_MS[n % STALLS_MS.length]);
    process.kill(host, 'SIGCONT');
  }
}

/** Runs `smolder live` for as long as `listen` takes. */
async function during(
  { driver, blockFrames, seconds, load }: Trial,
  env: NodeJS.ProcessEnv,
  devices: string[],
  listen: () => Promise<CounterBreaks>,
): Promise<Result> {
  const flags = `live --bypass on --json --driver ${driver} --block ${blockFrames}`.split(' ');
  const live = spawn(process.execPath, ['dist/cli.js', ...flags, ...devices], { env });
  let [json, log] = ['', ''];
  live.stdout.on('data', (text: Buffer) => (json += text.toString()));
  live.stderr.on('data', (text: Buffer) => (log += text.toString()));
  await msUntil(() => log.includes('Running'));
  await sleep(2500);
  const [breaks] = await Promise.all([listen(), load === 'stalls' && stall(live.pid!, seconds)]);
  live.kill('SIGINT');
  await once(live, 'close');
  return { ...breaks, ...(JSON.parse(json) as { xruns: number; driver: string }) };
}

async function onServer(trial: Trial, server: Server): Promise<Result> {
  const desktop = new Desktop(server);
  try {
    await desktop.start();
    const signal = counter(Math.min(MAX_COUNTER_FRAMES, trial.seconds * RATE));
    return await during(trial, desktop.env, [], async () =>
      findBreaks((await desktop.pass([signal, signal])).returned[0], signal.length),
    );
  } finally {
    await desktop.dispose();
  }
}

/** A counter does not survive the resampler, so here the signal is a tone. */
async function onTwoClocks(trial: Trial): Promise<Result> {
  const cards = new TwoClocks({ ppm: 100, periodFrames: 256 }, `count-${trial.driver}-${trial.blockFrames}`);
  try {
    await cards.start();
    cards.sing(
      Float32Array.from({ length: RATE }, (_, i) => 0.5 * Math.sin((2 * Math.PI * 1000 * i) / RATE)),
    );
    return await during(trial, cards.desktop.env, TWO_CARDS, async () => {
      const heard: Float32Array[] = [];
      cards.listen('phones', (left) => heard.push(left));
      await sleep(1000 * trial.seconds);
      const clicks = clicksIn(
        Float32Array.from(heard.flatMap((part) => [...part])).subarray(RATE),
        1000,
        RATE,
      );
      const gaps = clicks.filter((at, n) => n === 0 || at - clicks[n - 1] > SAME_GAP_FRAMES).length;
      return { gaps, repeatedFrames: 0 };
    });
  } finally {
    await cards.dispose();
  }
}

async function measure(trial: Trial, runs: number): Promise<void> {
  const { route, load, driver, blockFrames, seconds } = trial;
  const results: Result[] = [];
  for (let n = 0; n < runs; n++)
    results.push(await (route === 'two-clocks' ? onTwoClocks(trial) : onServer(trial, route)));
  const total = (key: 'gaps' | 'xruns' | 'repeatedFrames') =>
    results.reduce((sum, each) => sum + each[key], 0);
  row(
    `${route}, ${load}, \`${driver}\` (runs as \`${results[0].driver}\`), blocks of ${blockFrames}, ${runs} × ${seconds} s`,
    `${total('gaps')} gaps, ${total('xruns')} xruns counted, ${total('repeatedFrames')} frames repeated`,
    {
      text: 'no repeat, and in no run more gaps than xruns',
      isMet: results.every(({ gaps, xruns, repeatedFrames }) => repeatedFrames === 0 && gaps <= xruns),
    },
  );
}

/** Both drivers and both block sizes run at once, each on a sound server of its own. */
export async function count(
  route = 'pulseaudio',
  load = 'quiet',
  runs = '10',
  seconds = '60',
): Promise<void> {
  const loops = Array.from({ length: load === 'busy' ? 4 : 0 }, () =>
    spawn('sh', ['-c', 'while :; do :; done']),
  );
  const trials = DRIVERS.flatMap((driver) =>
    BLOCKS.map((blockFrames) => ({ route, driver, blockFrames, seconds: Number(seconds), load }) as Trial),
  );
  await Promise.all(trials.map((trial) => measure(trial, Number(runs)))).finally(() =>
    loops.forEach((loop) => loop.kill()),
  );
}
