// Real drums: the CC0 recordings in Debian's sonic-pi-samples.
import { existsSync } from 'node:fs';
import { ffmpeg } from './ffmpeg.js';

/** A recording, repeated for so long, as stereo. */
export function drums(name: string, seconds: number, rate = 48000): Float32Array[] {
  const path = `/usr/share/sonic-pi/samples/${name}.flac`;
  if (!existsSync(path)) throw new Error(`${path} is needed, and \`npm test\` sets it up (sonic-pi-samples)`);
  const options = `-t ${seconds} -af volume=0.7 -ar ${rate} -ac 2 -f f32le -`.split(' ');
  const samples = new Float32Array(
    new Uint8Array(ffmpeg(['-stream_loop', '-1', '-i', path, ...options]).stdout).buffer,
  );
  return [0, 1].map((c) => Float32Array.from({ length: samples.length / 2 }, (_, i) => samples[2 * i + c]));
}
