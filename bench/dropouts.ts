import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { JackLoop } from '../rigs/jack-loop.js';
import { hostsOf } from '../rigs/processes.js';
import { countDropouts, findGlitches } from './glitches.js';
import { DRIVERS, playNoise, startLive, withLoop } from './live-rig.js';
import { startCallback } from './peers/callback.js';
import { row, scratch } from './support.js';

const SMALL_BLOCKS = [64, 128, 256];
const [SENT_PORT, RETURNED_PORT] = [1, 3];
const PAUSED_BLOCK_FRAMES = 256;
const PAUSES_MS = [8, 12, 15, 20, 26];
/** The real-time priority of the audio thread, the pool's thread and PortAudio's. */
const AUDIO_PRIORITY = '4';

/** Records while `meanwhile` runs, and counts the dropouts in the recording. */
async function record(loop: JackLoop, seconds: number, meanwhile?: () => Promise<void>): Promise<number> {
  const [file] = await Promise.all([loop.recordToFile(seconds, [SENT_PORT, RETURNED_PORT]), meanwhile?.()]);
  return countDropouts(findGlitches(file, 1, loop.periodFrames));
}

async function withLive<T>(loop: JackLoop, driver: string, use: (pid: number) => Promise<T>): Promise<T> {
  const { child } = await startLive(loop, '--driver', driver, '--mix', '0');
  const exited = once(child, 'exit');
  try {
    // Past the fade-in.
    await sleep(500);
    return await use(child.pid!);
  } finally {
    child.kill('SIGINT');
    await exited;
  }
}

/** Dropouts at small block sizes, for each driver and a bare C callback in turn. */
export async function dropouts(seconds = '20'): Promise<void> {
  for (const blockFrames of SMALL_BLOCKS) {
    await withLoop(blockFrames, async (loop) => {
      await playNoise(loop);
      const counts: string[] = [];
      for (const driver of DRIVERS)
        counts.push(`\`${driver}\` ${await withLive(loop, driver, () => record(loop, Number(seconds)))}`);
      const stopCallback = await startCallback(loop);
      counts.push(`the C callback ${await record(loop, Number(seconds)).finally(stopCallback)}`);
      row(`Dropouts in ${seconds} s, in blocks of ${blockFrames}`, counts.join(', '));
    });
  }
}

function audioThreadsOf(pid: number): string[] {
  const lines = execFileSync('ps', ['-L', '-o', 'tid=,rtprio=', '-p', hostsOf(pid).join()], {
    encoding: 'utf8',
  });
  return lines
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, priority]) => priority === AUDIO_PRIORITY)
    .map(([thread]) => thread);
}

async function pauseTenTimes(thread: string, ms: number): Promise<void> {
  await sleep(500);
  for (let n = 0; n < 10; n++) {
    await promisify(execFile)('chrt', ['--fifo', '50', scratch('pause-thread'), thread, `${ms}`]);
    await sleep(150);
  }
}

/** How long a stall each driver survives. It needs the rights to real-time priority and to ptrace. */
export async function pauses(): Promise<void> {
  execFileSync('cc', ['bench/pause-thread.c', '-o', scratch('pause-thread')]);
  await withLoop(PAUSED_BLOCK_FRAMES, async (loop) => {
    await playNoise(loop);
    for (const driver of DRIVERS) {
      await withLive(loop, driver, async (pid) => {
        const threads = audioThreadsOf(pid);
        if (threads.length === 0) throw new Error('the audio thread was not granted real-time priority');
        for (const ms of PAUSES_MS) {
          const counts: number[] = [];
          for (const thread of threads) counts.push(await record(loop, 3, () => pauseTenTimes(thread, ms)));
          row(
            `\`${driver}\`: dropouts from ten pauses of ${ms} ms, in its worst thread`,
            `${Math.max(...counts)}`,
          );
        }
      });
    }
  });
}
