import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Planes } from '../../dsp/core/audio.js';
import { scratch } from '../support.js';

export interface Lv2Options {
  passes?: number;
  sampleRate?: number;
  blockFrames?: number;
}

export interface Lv2Run {
  /** The first track's left channel, in the last pass. */
  output: Float32Array;
  /** For each pass, and for each block of each pass. */
  nsPerFrame: number[];
  blocksNs: Float32Array;
}

/** Where `runLv2` looks, before the system's folder. */
export const lv2Folder = (): string => scratch('lv2');

/** Stereo through LV2 plug-ins, in a process of its own. lv2-host.c describes the words of `tracks`. */
export function runLv2(
  tracks: string[],
  planes: Planes,
  { passes = 1, sampleRate = 48000, blockFrames = 128 }: Lv2Options = {},
): Lv2Run {
  const host = scratch('lv2-host');
  if (!existsSync(host))
    execSync(`cc -O2 bench/peers/lv2-host.c $(pkg-config --cflags --libs lilv-0) -lm -o "${host}"`);
  const blocks = Math.floor(planes[0].length / blockFrames);
  const frames = blocks * blockFrames;
  const input = Buffer.concat(planes.map((plane) => new Uint8Array(plane.slice(0, frames).buffer)));
  const args = [...[sampleRate, blockFrames, frames, passes].map(String), ...tracks];
  const env = { ...process.env, LV2_PATH: `${lv2Folder()}:/usr/lib/lv2` };
  const { status, stdout, stderr } = spawnSync(host, args, { input, env, maxBuffer: 2 ** 30 });
  if (status !== 0)
    throw new Error(
      `${tracks[0]} could not be run. \`npm run bench\` installs the peers.\n${stderr.toString()}`,
    );
  const floats = new Float32Array(new Uint8Array(stdout).buffer);
  const blocksNs = floats.subarray(frames);
  const totalOf = (pass: number) =>
    blocksNs.subarray(pass * blocks, (pass + 1) * blocks).reduce((sum, ns) => sum + ns, 0);
  return {
    output: floats.subarray(0, frames),
    nsPerFrame: Array.from({ length: passes }, (_, pass) => totalOf(pass) / frames),
    blocksNs,
  };
}
