import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { demoBeat } from '../dsp/demo/beat.js';
import { encode } from '../test/ffmpeg.js';
import { FFMPEG_SATURATOR, median, row, scratch, timeProcess, withSpread } from './support.js';

const RATE = 44100;
const LENGTHS_SECONDS = [0.2, 0.35, 0.5, 0.65, 0.8];
const FFMPEG_LOOP = `for file in "$1"/*.wav; do
  ffmpeg -nostdin -v error -i "$file" -af ${FFMPEG_SATURATOR} -c:a pcm_s24le "$2/\${file##*/}" || exit
done`;

/** Folders of so many cuts from the demo beat, as 24-bit stereo WAVs. */
function oneShotFolders(counts: number[]): string[] {
  const beat = demoBeat(RATE);
  const shots = LENGTHS_SECONDS.map((seconds, i) => {
    const planes = beat.map((plane) => plane.slice(0, Math.round(seconds * RATE)));
    return encode(scratch(`shot-${i}.wav`), planes, RATE, '-c:a pcm_s24le');
  });
  return counts.map((count) => {
    const folder = scratch(`${count}-shots`);
    mkdirSync(folder);
    for (let i = 0; i < count; i++) copyFileSync(shots[i % shots.length], join(folder, `${i}.wav`));
    return folder;
  });
}

function timeFolder(command: string[], folder: string): ReturnType<typeof timeProcess> {
  const results = scratch('results');
  mkdirSync(results);
  const figures = timeProcess([...command, results]);
  if (readdirSync(results).length !== readdirSync(folder).length) throw new Error('results are missing');
  rmSync(results, { recursive: true });
  return figures;
}

/** A folder of one-shots beside a shell loop over FFmpeg, and whether ten times as many cost only time. */
export function batch(rounds = '3'): void {
  const [small, large] = oneShotFolders([200, 2000]);
  const render = (folder: string) =>
    timeFolder([process.execPath, 'dist/cli.js', 'render', folder, '--out-dir'], folder);
  const runs = Array.from({ length: Number(rounds) }, () => ({
    loop: timeFolder(['sh', '-c', FFMPEG_LOOP, 'sh', small], small),
    few: render(small),
    many: render(large),
  }));
  const all = (name: keyof (typeof runs)[0], figure: 'seconds' | 'megabytes') =>
    runs.map((run) => run[name][figure]);
  const describe = (name: keyof (typeof runs)[0]) =>
    `${withSpread(all(name, 'seconds'), 1)} s, ${withSpread(all(name, 'megabytes'))} MB in the largest process`;

  const speed = median(all('loop', 'seconds')) / median(all('few', 'seconds'));
  const [time, memory] = (['seconds', 'megabytes'] as const).map(
    (figure) => median(all('many', figure)) / median(all('few', figure)),
  );
  row('200 one-shots, a shell loop over FFmpeg', describe('loop'));
  row('200 one-shots', `${describe('few')}; ${speed.toFixed(1)}× as fast`, {
    text: 'at least 5× as fast',
    isMet: speed >= 5,
  });
  row(
    '2,000 one-shots',
    `${describe('many')}; ${time.toFixed(1)}× the time, ${memory.toFixed(2)}× the memory`,
    {
      text: 'at most 10× the time and 1.25× the memory',
      isMet: time <= 10 && memory <= 1.25,
    },
  );
}
