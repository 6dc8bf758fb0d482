// Two clocks 1000 ppm apart, at the default block size: clicks, wobble, and whether the latency creeps.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { TWO_CARDS, TwoClocks } from '../rigs/two-clocks.js';
import { clicksIn, judgeTone } from '../test/tone.js';
import { watchForStalls } from './stalls.js';
import { median, row } from './support.js';

const RATE = 48000;
/** The left channel is a tone, and the right has a pulse once in this many frames. */
const PULSE_FRAMES = 2 * RATE;
const SETTLING_SECONDS = 4;
/** The cards are programs too, so a stall of a core holds them up. A few of this length in a row cost a period. */
const STALL_MS = 1.5;
/** Smolder waits for three readings before it makes up for lost time, so a click can come well after its stall. */
const [CLICK_LEAD_MS, CLICK_LAG_MS] = [100, 750];

/** When each pulse of a stream sounded, by the system's clock. Data comes late but never early, so the earliest counts. */
class PulseTimes {
  readonly ms: number[] = [];
  private frames = 0;
  private originMs = Infinity;

  add(samples: Float32Array): void {
    const nowMs = performance.now();
    const at = samples.findIndex((sample) => sample > 0.2);
    const pulseMs = this.originMs + (1000 * (this.frames + at)) / RATE;
    if (at >= 0 && nowMs - (this.ms.at(-1) ?? 0) > 1000 && Number.isFinite(pulseMs)) {
      this.ms.push(pulseMs);
      this.originMs = Infinity;
    }
    this.frames += samples.length;
    this.originMs = Math.min(this.originMs, nowMs - (1000 * this.frames) / RATE);
  }
}

/** Returns when each click was heard, by `performance.now()`. */
async function driftOn(driver: string, ppm: number, minutes: number): Promise<number[]> {
  const cards = new TwoClocks({ ppm, periodFrames: 256 }, `drift-${driver}`);
  try {
    await cards.start();
    const signal = (at: (i: number) => number) =>
      Float32Array.from({ length: PULSE_FRAMES }, (_, i) => at(i));
    cards.sing(
      signal((i) => 0.5 * Math.sin((2 * Math.PI * 1000 * i) / RATE)),
      signal((i) => (i < 8 ? 0.5 : 0)),
    );
    const flags = [
      'live',
      '--bypass',
      'on',
      '--json',
      '--driver',
      driver,
      '--seconds',
      `${60 * minutes + 3}`,
    ];
    const live = spawn(process.execPath, ['dist/cli.js', ...flags, ...TWO_CARDS], { env: cards.desktop.env });
    let json = '';
    live.stdout.on('data', (text: Buffer) => (json += text.toString()));
    const ended = once(live, 'close');
    await once(live.stderr, 'data');

    const [sung, heard] = [new PulseTimes(), new PulseTimes()];
    const seconds: { clicksMs: number[]; hz: number; residualDb: number }[] = [];
    const second = new Float32Array(RATE + 2);
    let filled = 0;
    cards.listen('mic', (_, right) => sung.add(right), 10);
    cards.listen(
      'phones',
      (left, right) => {
        heard.add(right);
        for (const sample of left) {
          second[filled++] = sample;
          if (filled < second.length) continue;
          // The fit is slow, so it is made on two tenths of each second.
          seconds.push({
            clicksMs: clicksIn(second, 1000, RATE).map((at) => performance.now() - 1000 * (1 - at / RATE)),
            ...judgeTone(second.subarray(0, RATE / 5), 1000, RATE),
          });
          second.copyWithin(0, RATE);
          filled = 2;
        }
      },
      10,
    );
    await sleep(60_000 * minutes);
    const judged = seconds.slice(SETTLING_SECONDS);
    const latencies = heard.ms.slice(2).map((ms) => ms - sung.ms.findLast((start) => start < ms)!);
    await ended;

    const figures = JSON.parse(json) as Record<'driftPpm' | 'xruns' | 'estimatedLatencyFrames', number>;
    const what = `Two clocks, ${driver}, ${minutes} min`;
    const residuals = judged
      .filter(({ clicksMs }) => clicksMs.length === 0)
      .map(({ residualDb }) => residualDb)
      .sort((a, b) => a - b);
    const truePpm = 1000 * (median(judged.map(({ hz }) => hz)) - 1000);
    const fifth = Math.ceil(latencies.length / 5);
    const byFifth = [0, 1, 2, 3, 4].map((n) =>
      median(latencies.slice(n * fifth, (n + 1) * fifth))?.toFixed(1),
    );
    row(`${what}: drift`, `${figures.driftPpm} ppm shown, ${truePpm.toFixed(0)} by the tone's pitch`);
    row(
      `${what}: clicks`,
      `in ${judged.length - residuals.length} of ${judged.length} seconds; ${figures.xruns} dropouts counted`,
    );
    row(
      `${what}: noise and wobble`,
      `median ${median(residuals).toFixed(0)} dB, 99 % under ${residuals[Math.floor(0.99 * residuals.length)].toFixed(0)} dB`,
    );
    row(
      `${what}: latency in each fifth`,
      `${byFifth.join(', ')} ms; ${((1000 * figures.estimatedLatencyFrames) / RATE).toFixed(1)} shown`,
    );
    return judged.flatMap(({ clicksMs }) => clicksMs);
  } finally {
    await cards.dispose();
  }
}

export async function drift(minutes = '30'): Promise<void> {
  const stopWatching = watchForStalls(STALL_MS);
  const clicks = await Promise.all([
    driftOn('naudiodon', 1000, Number(minutes)),
    driftOn('direct', -1000, Number(minutes)),
  ]);
  const stalls = stopWatching();
  const endMs = performance.now();
  const isNearStall = (ms: number) =>
    stalls.some(({ atMs, lengthMs }) => ms > atMs - lengthMs - CLICK_LEAD_MS && ms < atMs + CLICK_LAG_MS);
  const longestMs = Math.max(0, ...stalls.map(({ lengthMs }) => lengthMs));
  const tenthsMs = Array.from({ length: 600 * Number(minutes) }, (_, n) => endMs - 100 * n);
  const nearPercent = (100 * tenthsMs.filter(isNearStall).length) / tenthsMs.length;
  row(
    `Stalls of a whole core for over ${STALL_MS} ms`,
    `${stalls.length}, the longest ${longestMs} ms; ${nearPercent.toFixed(0)} % of the time is near one`,
  );
  ['naudiodon', 'direct'].forEach((driver, i) => {
    const own = clicks[i].filter((ms) => !isNearStall(ms)).length;
    row(`Two clocks, ${driver}: clicks away from any stall`, `${own} of ${clicks[i].length}`, {
      text: 'none',
      isMet: own === 0,
    });
  });
}
