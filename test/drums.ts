// Real drums: the CC0 recordings in Debian's sonic-pi-samples.
import { existsSync } from 'node:fs';
import { ffmpeg } from './ffmpeg.js';

function read(name: string, inputOptions: string[], options: string): Float32Array {
  const path = `/usr/share/sonic-pi/samples/${name}.flac`;
  if (!existsSync(path)) throw new Error(`${path} is needed, and \`npm test\` sets it up (sonic-pi-samples)`);
  const { stdout } = ffmpeg([...inputOptions, '-i', path, ...options.split(' '), '-f', 'f32le', '-']);
  return new Float32Array(new Uint8Array(stdout).buffer);
}

/** A recording, once, as mono at 48 kHz. */
export const oneShot = (name: string): Float32Array => read(name, [], '-ar 48000 -ac 1');

/** A recording, repeated for so long, as stereo. */
export function drums(name: string, seconds: number, rate = 48000): Float32Array[] {
  const samples = read(name, ['-stream_loop', '-1'], `-t ${seconds} -af volume=0.7 -ar ${rate} -ac 2`);
  return [0, 1].map((c) => Float32Array.from({ length: samples.length / 2 }, (_, i) => samples[2 * i + c]));
}
