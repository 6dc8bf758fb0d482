import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { demoBeat } from '../dsp/demo/beat.js';
import { encode, ffmpeg } from '../test/ffmpeg.js';

const folder = mkdtempSync(join(tmpdir(), 'smolder-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export const scratch = (name: string): string => join(folder, name);

export const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median, and from the least to the most. */
export function withSpread(values: number[], digits = 0): string {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return least === most ? middle : `${middle} (${least} to ${most})`;
}

/** Keeps this process and its children on one core, since cores of a shared machine differ in speed. It returns the way back. */
export function pinToOneCore(): () => void {
  const taskset = (cores: string) => execFileSync('taskset', ['-cp', cores, `${process.pid}`]).toString();
  const cores = /: (\S+)/.exec(taskset('0'))![1];
  return () => void taskset(cores);
}

export function onOneCore<T>(work: () => T): T {
  const unpin = pinToOneCore();
  try {
    return work();
  } finally {
    unpin();
  }
}

/** Prints a result as a row of a Markdown table. */
export function row(what: string, result: string, target?: { text: string; isMet: boolean }): void {
  console.log(
    `| ${what} | ${result} | ${target ? `${target.text}: ${target.isMet ? 'met' : 'MISSED'}` : ''} |`,
  );
}

/** The demo beat, repeated, as a stereo WAV at 48 kHz. */
export function musicFile(minutes: number, codec = 'pcm_f32le'): string {
  const path = scratch(`${minutes}-minutes.wav`);
  ffmpeg([
    '-stream_loop',
    '-1',
    '-i',
    encode(scratch('beat.wav'), demoBeat(48000)),
    '-t',
    `${60 * minutes}`,
    '-c:a',
    codec,
    path,
  ]);
  return path;
}

/** The wall time and peak resident memory of a whole process. */
export function timeProcess(command: string[]): { seconds: number; megabytes: number } {
  // Pages left dirty by the run before would be written out during this one.
  spawnSync('sync');
  const start = performance.now();
  const { status, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', ...command], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
  };
}

export const FFMPEG_SATURATOR = 'volume=4,asoftclip=type=tanh:oversample=4,volume=0.25';

/** Medians for `smolder render` and FFmpeg on one file, taken in turns so that both meet the same noise. */
export function raceRenders(
  input: string,
  rounds: number,
): Record<'ours' | 'ffmpeg', ReturnType<typeof timeProcess>> {
  const output = scratch('rendered.wav');
  const commands = [
    [process.execPath, 'dist/cli.js', 'render', input, output],
    ['ffmpeg', '-v', 'error', '-i', input, '-af', FFMPEG_SATURATOR, '-c:a', 'pcm_f32le', output],
  ];
  const runs = Array.from({ length: rounds }, () =>
    commands.map((command) => {
      const result = timeProcess(command);
      rmSync(output);
      return result;
    }),
  );
  const medianOf = (i: number) => ({
    seconds: median(runs.map((run) => run[i].seconds)),
    megabytes: median(runs.map((run) => run[i].megabytes)),
  });
  return { ours: medianOf(0), ffmpeg: medianOf(1) };
}
