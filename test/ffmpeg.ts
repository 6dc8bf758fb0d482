// FFmpeg as the outside reference: it writes the files that tests read, and reads the ones that we write.
import { spawnSync } from 'node:child_process';

export function ffmpeg(args: string[], input?: Uint8Array): { stdout: Buffer; stderr: string } {
  const result = spawnSync('ffmpeg', ['-hide_banner', '-nostats', '-y', ...args], {
    input,
    maxBuffer: 2 ** 30,
  });
  if (result.error) throw new Error(`FFmpeg is needed, and \`npm test\` sets it up: ${result.error.message}`);
  if (result.status !== 0) throw new Error(`ffmpeg ${args.join(' ')}\n${result.stderr.toString()}`);
  return { stdout: result.stdout, stderr: result.stderr.toString() };
}

function feed(planes: readonly Float32Array[], rate: number, args: string[]): ReturnType<typeof ffmpeg> {
  const interleaved = new Float32Array(planes.length * planes[0].length);
  planes.forEach((plane, c) => plane.forEach((x, i) => (interleaved[i * planes.length + c] = x)));
  return ffmpeg(
    ['-f', 'f32le', '-ar', `${rate}`, '-ac', `${planes.length}`, '-i', '-', ...args],
    new Uint8Array(interleaved.buffer),
  );
}

export function encode(
  path: string,
  planes: readonly Float32Array[],
  rate = 48000,
  options = '-c:a pcm_f32le',
): string {
  feed(planes, rate, [...options.split(' '), path]);
  return path;
}

export function decode(path: string): { planes: Float32Array[]; rate: number; codec: string } {
  const probe = spawnSync('ffprobe', [
    '-v',
    'error',
    '-select_streams',
    'a:0',
    '-show_streams',
    '-of',
    'json',
    path,
  ]);
  if (probe.status !== 0) throw new Error(`ffprobe ${path}: ${String(probe.error ?? probe.stderr)}`);
  const [stream] = (
    JSON.parse(probe.stdout.toString()) as {
      streams: { channels: number; sample_rate: string; codec_name: string }[];
    }
  ).streams;
  const samples = new Float32Array(new Uint8Array(ffmpeg(['-i', path, '-f', 'f32le', '-']).stdout).buffer);
  const planes = Array.from({ length: stream.channels }, (_, c) => {
    const plane = new Float32Array(samples.length / stream.channels);
    for (let i = 0; i < plane.length; i++) plane[i] = samples[i * stream.channels + c];
    return plane;
  });
  return { planes, rate: Number(stream.sample_rate), codec: stream.codec_name };
}

/** The closing figures of the `ebur128` filter. */
export function ebur128(
  planes: readonly Float32Array[],
  rate = 48000,
): { integrated: number; shortTerm: number; truePeakDb: number } {
  const measure = (filter: string) => feed(planes, rate, ['-af', filter, '-f', 'null', '-']).stderr;
  const stderr = measure('ebur128=metadata=1,ametadata=print');
  const last = (key: string) =>
    Number([...stderr.matchAll(new RegExp(`lavfi\\.r128\\.${key}=(\\S+)`, 'g'))].at(-1)?.[1]);
  return {
    integrated: last('I'),
    shortTerm: last('S'),
    // It takes several times as long as the loudness, and few ask for it.
    get truePeakDb() {
      return Number(/Peak:\s+(\S+) dBFS/.exec(measure('ebur128=peak=true'))?.[1]);
    },
  };
}

/** The power of each block of 400 ms, and whether it passes the gates of BS.1770. */
function gatedBlocks(planes: readonly Float32Array[], rate: number): { power: number; passes: boolean }[] {
  const { stderr } = feed(planes, rate, ['-af', 'ebur128=metadata=1,ametadata=print', '-f', 'null', '-']);
  const powers = [...stderr.matchAll(/r128\.M=(\S+)/g)]
    .slice(3)
    .map(([, lufs]) => 10 ** (Number(lufs) / 10) || 0);
  const audible = powers.filter((power) => power >= 1e-7);
  const gate = Math.max(1e-7, audible.reduce((a, b) => a + b) / audible.length / 10);
  return powers.map((power) => ({ power, passes: power >= gate }));
}

/** How much louder a result is than its source, over the blocks that pass the gate in either. */
export function changeLu(
  source: readonly Float32Array[],
  result: readonly Float32Array[],
  rate = 48000,
): number {
  const both = [source, result].map((planes) => gatedBlocks(planes, rate));
  const [before, after] = both.map((blocks) =>
    blocks.reduce((sum, { power }, n) => sum + (both[0][n].passes || both[1][n].passes ? power : 0), 0),
  );
  return 10 * Math.log10(after / before);
}
