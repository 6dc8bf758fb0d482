import { execFileSync, spawn } from 'node:child_process';
import { cpus } from 'node:os';
import { createInterface } from 'node:readline';
import { scratch } from './support.js';

export interface Stall {
  /** By `performance.now()`. */
  atMs: number;
  lengthMs: number;
}

/**
 * Watches each core from above every audio thread's priority. When the watcher is late, no program could have run
 * there: a virtual machine's host had the core, say. Returns the way to stop, which gives the stalls.
 */
export function watchForStalls(leastMs: number): () => Stall[] {
  execFileSync('cc', ['bench/stalls.c', '-o', scratch('stalls')]);
  const stalls: Stall[] = [];
  const watchers = cpus().map((_, core) =>
    spawn('taskset', ['-c', `${core}`, 'chrt', '--fifo', '90', scratch('stalls'), `${leastMs}`], {
      stdio: ['ignore', 'pipe', 'inherit'],
    }),
  );
  for (const { stdout } of watchers)
    createInterface(stdout).on('line', (line) =>
      stalls.push({ atMs: performance.now(), lengthMs: Number(line) }),
    );
  return () => {
    for (const watcher of watchers) watcher.kill();
    return stalls;
  };
}
