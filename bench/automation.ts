// What a moving knob and a preset change cost, in the library and in the plug-in, in blocks of 32.
import { createPlanes } from '../dsp/core/audio.js';
import { demoBeat } from '../dsp/demo/beat.js';
import type { ParameterValues } from '../dsp/index.js';
import { soundOf } from '../ipc/preset.js';
import { PRESETS, soundValuesOf } from '../scripts/plugins/presets.js';
import { runLv2 } from './peers/lv2.js';
import { installLv2, passesToHold, SMOLDER } from './plugin.js';
import { blocksOf, Engine, repeat } from './speed.js';
import { median, onOneCore, row, withSpread } from './support.js';

const BLOCK_FRAMES = 32;
const KNOBS = [
  { id: 'outputGain', low: -12, high: 0, target: 2.5 },
  { id: 'drive', low: 3, high: 21, target: 3.5 },
] as const;
type Knob = (typeof KNOBS)[number];

const HIGH_RATE = 192000;
const HEAVY = { style: 'tube', split: 'on', limiter: 'on' } as const;
const HEAVY_PORTS = { style: 1, split: 1, limiter: 1 };
const PRESET = PRESETS.find(({ name }) => name === 'Parallel crush')!;
const RUNS = 5;

/** As in lv2-host.c. */
const sweep = ({ low, high }: Knob, seconds: number): number =>
  low + Math.abs(2 * (seconds % 1) - 1) * (high - low);
const sweepWord = ({ id, low, high }: Knob): string => `${id}=${low}~${high}`;

function movingKnobs(): void {
  const music = demoBeat(48000);
  const blocks = blocksOf(music, BLOCK_FRAMES);
  const output = createPlanes(2, BLOCK_FRAMES);
  const passes = passesToHold(music);
  const engine = new Engine({ sampleRate: 48000 });
  const inLibrary = (knob?: Knob): number => {
    const change: Partial<ParameterValues> = {};
    const start = performance.now();
    for (let n = 0; n < blocks.length; n++) {
      if (knob) change[knob.id] = sweep(knob, (n * BLOCK_FRAMES) / 48000);
      if (knob) engine.set(change);
      engine.process(blocks[n], output);
    }
    return performance.now() - start;
  };
  const inPlugin = (knob?: Knob): number =>
    runLv2([SMOLDER, ...(knob ? [sweepWord(knob)] : [])], music, {
      passes,
      blockFrames: BLOCK_FRAMES,
    }).nsPerFrame.at(-1);

  repeat(() => inLibrary(), passes);
  for (const [where, time] of Object.entries({ library: inLibrary, 'plug-in': inPlugin }))
    for (const knob of KNOBS) {
      const ratios = repeat(() => time(knob) / time(), 15);
      row(
        `\`${knob.id}\` moved in every block, in the ${where}`,
        `${withSpread(ratios, 2)} times an unmoved engine`,
        {
          text: `at most ${knob.target}`,
          isMet: median(ratios) <= knob.target,
        },
      );
    }
}

/** It learns, holds, and then changes to a preset that keeps the bands and the limiter on. Drive moves all the while. */
function worstBlock(): void {
  const music = demoBeat(HIGH_RATE);
  const blocks = blocksOf(music, BLOCK_FRAMES);
  const passes = passesToHold(music, HIGH_RATE);
  const [changeAt, changeBackAt] = [0.6, 0.8].map((share) => Math.round(share * blocks.length));
  const drive = KNOBS[1];

  const inLibrary = (): Float32Array => {
    const engine = new Engine({ sampleRate: HIGH_RATE, parameters: HEAVY });
    const before = engine.parameters;
    const preset = { ...soundOf(PRESET.parameters), split: 'on', limiter: 'on' } as const;
    const output = createPlanes(2, BLOCK_FRAMES);
    const change = { drive: 0 };
    return new Float32Array(passes * blocks.length).map((_, i) => {
      const n = i % blocks.length;
      change.drive = sweep(drive, (n * BLOCK_FRAMES) / HIGH_RATE);
      const start = performance.now();
      engine.set(n === changeAt ? preset : n === changeBackAt ? before : change);
      engine.process(blocks[n], output);
      return 1e6 * (performance.now() - start);
    });
  };
  const wordsAt = (block: number, values: Record<string, number>) =>
    Object.entries(values).map(([id, value]) => `${id}=${value}@${block * BLOCK_FRAMES}`);
  const heavy = { ...Object.fromEntries(soundValuesOf(PRESETS[0])), ...HEAVY_PORTS };
  const words = [
    ...wordsAt(0, heavy),
    ...wordsAt(changeAt, { ...Object.fromEntries(soundValuesOf(PRESET)), split: 1, limiter: 1 }),
    ...wordsAt(changeBackAt, heavy),
    sweepWord(drive),
  ];
  const inPlugin = () =>
    runLv2([SMOLDER, ...words], music, { passes, sampleRate: HIGH_RATE, blockFrames: BLOCK_FRAMES }).blocksNs;

  for (const [where, time] of Object.entries({ library: inLibrary, 'plug-in': inPlugin })) {
    const runs = repeat(time, RUNS);
    const leastNs = runs[0].map((_, n) => Math.min(...runs.map((run) => run[n])));
    const worstNs = leastNs.reduce((most, ns) => Math.max(most, ns));
    const percentOf = (ns: number) => (100 * ns * HIGH_RATE) / 1e9 / BLOCK_FRAMES;
    row(
      `The worst block at 192 kHz, with bands, Tube and the limiter, in the ${where}`,
      `${percentOf(worstNs).toFixed(0)} % of its time, in block ${leastNs.indexOf(worstNs)}; the median block ${percentOf(median([...leastNs])).toFixed(0)} %`,
      { text: 'under a third', isMet: percentOf(worstNs) < 100 / 3 },
    );
  }
}

export function automation(): void {
  installLv2();
  onOneCore(() => {
    movingKnobs();
    worstBlock();
  });
}
