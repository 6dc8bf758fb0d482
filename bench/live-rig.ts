import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { noiseSource } from '../dsp/core/math.js';
import { JackLoop } from '../rigs/jack-loop.js';
import type { Bridge } from '../ipc/contract.js';

export const DRIVERS = ['naudiodon', 'direct'] as const;

declare global {
  /** In the page. */
  const smolder: Bridge;
}

export async function withLoop<T>(
  periodFrames: number,
  use: (loop: JackLoop) => Promise<T>,
  { sampleRate, place }: { sampleRate?: number; place?: string } = {},
): Promise<T> {
  const loop = new JackLoop(periodFrames, sampleRate, place);
  try {
    // One left by an interrupted run would answer in place of ours, and its xruns would go uncounted.
    if (spawnSync('jack_lsp', { env: loop.env }).status === 0)
      throw new Error(`the JACK server "${loop.env.JACK_DEFAULT_SERVER}" is already running; stop it first`);
    await loop.plugIn();
    return await use(loop);
  } finally {
    await loop.dispose();
  }
}

/** Plays noise into the loop's first port until the loop is disposed of. */
export function playNoise(loop: JackLoop): Promise<void> {
  const noise = noiseSource(1);
  return loop.playForever([new Float32Array(10 * 48000).map(() => 0.4 * noise())]);
}

/** How many milliseconds pass until `isDone`. */
export async function msUntil(isDone: () => boolean | Promise<boolean>): Promise<number> {
  const start = performance.now();
  while (!(await isDone())) {
    if (performance.now() - start > 30_000) throw new Error(`gave up waiting for ${isDone.toString()}`);
    await sleep(20);
  }
  return performance.now() - start;
}

/** Starts `smolder live`, and waits for sound. */
export async function startLive(
  loop: JackLoop,
  ...flags: string[]
): Promise<{ child: ChildProcessWithoutNullStreams; count: (text: string) => number }> {
  const child = spawn(
    process.execPath,
    ['dist/cli.js', 'live', '--block', `${loop.periodFrames}`, ...flags],
    { env: loop.env },
  );
  let log = '';
  child.stderr.on('data', (text: Buffer) => (log += text.toString()));
  const count = (text: string) => log.split(text).length - 1;
  await msUntil(() => count('Running') > 0);
  return { child, count };
}

export function saveSettings(loop: JackLoop, settings: object, home = 'smolder'): void {
  mkdirSync(loop.path(home), { recursive: true });
  writeFileSync(loop.path(home, 'settings.json'), JSON.stringify({ version: 1, ...settings }));
}

export const hasInput = (page: Page): Promise<boolean> =>
  page.evaluate(async () => Boolean((await smolder.getState()).status.stream?.input));

export async function goLive(page: Page): Promise<void> {
  await page.evaluate(() => smolder.setSource('input').then(() => smolder.setMuted(false)));
  await msUntil(() => hasInput(page));
}
