import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Planes } from '../../dsp/core/audio.js';
import { scratch } from '../support.js';

export interface Lv2Plugin {
  uri: string;
  /** Where to look for it, if not in the system's folders. */
  folder?: string;
  /** The error if it does not run. */
  failure: string;
}

/** Stereo through an LV2 plug-in, in a process of its own. The length must be a multiple of 128. */
export function runLv2(
  { uri, folder, failure }: Lv2Plugin,
  [left, right]: Planes,
  controls: Record<string, number> = {},
  passes = 1,
): { output: Float32Array; nsPerFrame: number[] } {
  const host = scratch('lv2-host');
  if (!existsSync(host))
    execSync(`cc -O2 bench/peers/lv2-host.c $(pkg-config --cflags --libs lilv-0) -o "${host}"`);
  const input = Buffer.concat([left, right].map((plane) => new Uint8Array(plane.slice().buffer)));
  const args = [uri, left.length, passes, ...Object.entries(controls).flat()].map(String);
  const env = { ...process.env, ...(folder && { LV2_PATH: folder }) };
  const { status, stdout, stderr } = spawnSync(host, args, { input, env, maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${failure}\n${stderr.toString()}`);
  const nsPerFrame = [...stderr.toString().matchAll(/^ns (\S+)/gm)].map((match) => Number(match[1]));
  return { output: new Float32Array(new Uint8Array(stdout).buffer, 0, left.length), nsPerFrame };
}
