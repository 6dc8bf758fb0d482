import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { GCProfiler } from 'node:v8';
import { createPlanes, type Planes } from '../dsp/core/audio.js';
import { demoBeat } from '../dsp/demo/beat.js';
import type * as Library from '../dsp/index.js';
import { Stopwatch } from '../main/audio/thread/stopwatch.js';
import { requestRealtime } from '../main/audio/thread/priority.js';
import { runCalf } from './peers/calf.js';
import { profile } from './profile.js';
import { builtRelease, RELEASE } from './release.js';
import { median, musicFile, pinToOneCore, raceRenders, row, withSpread } from './support.js';

// What is timed is the built library, as users get it.
export const { DEFAULT_PARAMETERS, Detector, Engine, PARAMETERS } = createRequire(import.meta.url)(
  '../dist/dsp.js',
) as typeof Library;

const BLOCK_FRAMES = 128;
const ROUNDS = 41;
const STAGES: [string, Partial<Library.ParameterValues>][] = [
  ...PARAMETERS.style.choices
    .slice(1)
    .map((style): (typeof STAGES)[number] => [`style \`${style}\``, { style }]),
  ['three bands', { split: 'on' }],
  ['punch and sustain', { punch: 50, sustain: 50 }],
  ['the limiter, working', { limiter: 'on', ceiling: -12 }],
];

interface Processor {
  process(input: Planes, output: Planes): void;
}

export const blocksOf = (planes: Planes, frames = BLOCK_FRAMES): Planes[] =>
  Array.from({ length: Math.floor(planes[0].length / frames) }, (_, n) =>
    planes.map((plane) => plane.slice(n * frames, (n + 1) * frames)),
  );

export function nsPerFrame(processor: Processor, blocks: Planes[]): number {
  const output = createPlanes(2, blocks[0][0].length);
  const start = performance.now();
  for (let n = 0; n < blocks.length; n++) processor.process(blocks[n], output);
  return (1e6 * (performance.now() - start)) / (blocks.length * output[0].length);
}

export const repeat = <T>(measure: () => T, length = ROUNDS): T[] => Array.from({ length }, measure);

/** The engine and the detector on the demo beat. Peers take turns with them, so that all meet the same noise. */
export async function speed(): Promise<void> {
  const unpin = pinToOneCore();
  const music = demoBeat(48000);
  const blocks = blocksOf(music);
  const engine = new Engine({ sampleRate: 48000 });
  const Released = (createRequire(import.meta.url)(`${builtRelease()}/dist/dsp.js`) as typeof Library).Engine;
  const rounds = repeat(() => ({
    calf: runCalf(music, {}, 2).nsPerFrame[1],
    ours: nsPerFrame(engine, blocks),
  }));
  const [calf, ours] = (['calf', 'ours'] as const).map((key) => median(rounds.map((round) => round[key])));
  row(
    'The engine at its defaults (4×, auto gain)',
    `${withSpread(rounds.map((round) => round.ours))} ns a frame; Calf Saturator (2×) ${calf.toFixed(0)} ns: ${(calf / ours).toFixed(2)}× as fast`,
    { text: 'at least 3×', isMet: calf >= 3 * ours },
  );
  for (const [name, parameters, frames] of [
    ['The defaults', {}, BLOCK_FRAMES],
    ['Three bands', { split: 'on' }, BLOCK_FRAMES],
    ['The defaults in blocks of 32', {}, 32],
  ] as const) {
    const both = [Released, Engine].map((Kind) => new Kind({ sampleRate: 48000, parameters }));
    const cut = blocksOf(music, frames);
    const times = repeat(() => both.map((each) => nsPerFrame(each, cut)));
    const [before, now] = [0, 1].map((i) => median(times.map((pair) => pair[i])).toFixed(0));
    const leads = times.map(([released, present]) => released / present);
    row(
      `${name}, beside release ${RELEASE.version}`,
      `${now} ns a frame against ${before} ns: ${withSpread(leads, 2)} times as fast`,
      { text: 'no slower', isMet: median(leads) >= 0.99 },
    );
  }
  for (const [name, plain, added, most] of [
    [
      'Tone, both cuts and `ms`, against the defaults',
      {},
      { tone: -3, lowCut: 80, highCut: 8000, stereo: 'ms' },
      1.4,
    ],
    ['`linear`, against `steep`', { split: 'on' }, { crossover: 'linear' }, 1.5],
  ] as const) {
    const both = [plain, { ...plain, ...added }].map(
      (parameters) => new Engine({ sampleRate: 48000, parameters }),
    );
    const ratios = repeat(() => nsPerFrame(both[1], blocks) / nsPerFrame(both[0], blocks));
    row(name, `${withSpread(ratios, 2)} times as long`, {
      text: `at most ${most}×`,
      isMet: median(ratios) <= most,
    });
  }
  const [createdBefore, createdNow] = [Released, Engine].map((Kind) =>
    median(
      repeat(() => {
        const start = performance.now();
        new Kind({ sampleRate: 48000 });
        return performance.now() - start;
      }),
    ),
  );
  row('Creating an engine', `${createdNow.toFixed(1)} ms; the release ${createdBefore.toFixed(1)} ms`);

  await profile(() => repeat(() => repeat(() => nsPerFrame(engine, blocks), 10)), ours);

  const variations: [string, Partial<Library.ParameterValues>][] = [
    ['1×', { oversampling: 1 }],
    ['16×', { oversampling: 16 }],
    ['4× with the wah and every envelope amount', { wah: 100, envDrive: 6, envMix: 20, envGain: -20 }],
    ...STAGES,
  ];
  for (const [name, parameters] of variations) {
    engine.set({ ...DEFAULT_PARAMETERS, ...parameters });
    row(`The engine at ${name}`, `${median(repeat(() => nsPerFrame(engine, blocks))).toFixed(0)} ns a frame`);
  }

  for (const style of ['soft', 'tube'] as const) {
    engine.set(DEFAULT_PARAMETERS);
    for (const [, parameters] of STAGES) engine.set(parameters);
    engine.set({ style });
    const ns = median(repeat(() => nsPerFrame(engine, blocks)));
    const percent = (ns * 48000) / 1e7;
    row(
      `Bands, punch, sustain and the limiter in \`${style}\``,
      `${ns.toFixed(0)} ns a frame, ${percent.toFixed(2)} % of a core`,
      {
        text: 'under 1.5 %',
        isMet: percent < 1.5,
      },
    );
  }

  const slowerBlocks = blocksOf(demoBeat(44100));
  for (const mode of PARAMETERS.detector.choices) {
    const detector = new Detector({ sampleRate: 44100, mode });
    const percent = (median(repeat(() => nsPerFrame(detector, slowerBlocks))) * 44100) / 1e7;
    row(`The detector alone, \`${mode}\`, 44.1 kHz`, `${percent.toFixed(3)} % of a core`, {
      text: 'under 0.05 %',
      isMet: percent < 0.05,
    });
  }
  unpin();
}

/** At the audio thread's priority, which stays with the process afterwards. */
export async function slowestBlock(): Promise<void> {
  const blocks = blocksOf(demoBeat(48000));
  const engine = new Engine({ sampleRate: 48000 });
  const output = createPlanes(2, BLOCK_FRAMES);
  const stopwatch = new Stopwatch();
  const timesNs = new Int32Array(10_000);
  const run = () => {
    for (let n = 0; n < timesNs.length; n++) {
      stopwatch.start();
      engine.process(blocks[n % blocks.length], output);
      timesNs[n] = stopwatch.elapsedNs;
    }
  };
  for (let rehearsal = 0; rehearsal < 5; rehearsal++) run();
  const isRealtime = await requestRealtime();
  const runs = repeat(() => {
    const profiler = new GCProfiler();
    profiler.start();
    run();
    const collections = profiler.stop().statistics.length;
    // A real-time thread that never rests is throttled by the kernel.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    return { collections, percent: (100 * Math.max(...timesNs)) / ((1e9 * BLOCK_FRAMES) / 48000) };
  });
  const percents = runs.map(({ percent }) => percent);
  const collections = runs.reduce((sum, each) => sum + each.collections, 0);
  const result = `${median(percents).toFixed(1)} % of the period in the median of ${ROUNDS} runs, and ${Math.max(...percents).toFixed(1)} % in the worst; ${collections} garbage collections`;
  row(`The slowest block in 10,000, at ${isRealtime ? 'real-time' : 'normal'} priority`, result, {
    text: 'under 10 %, with none',
    isMet: median(percents) < 10 && collections === 0,
  });
}

export function render(): void {
  const file = musicFile(5);
  const { ours, ffmpeg } = raceRenders(file, 7);
  rmSync(file);
  const ratio = ffmpeg.seconds / ours.seconds;
  row(
    '`smolder render`, 5 minutes of float WAV',
    `${ours.seconds.toFixed(2)} s; FFmpeg's 4× \`asoftclip\` ${ffmpeg.seconds.toFixed(2)} s: ${ratio.toFixed(2)}× as fast`,
    { text: 'at least 1.5×', isMet: ratio >= 1.5 },
  );
}
