// Auto gain predicts K-weighted power. A file is held to its gated loudness, which has to be measured.
import { createPlanes, type Planes } from '../../../dsp/core/audio.js';
import { DEFAULT_PARAMETERS, type ParameterValues, type SavedLevel } from '../../../dsp/index.js';
import { LoudnessComparison } from '../../../dsp/meters/loudness-comparison.js';
import { CHUNK_FRAMES } from '../../../dsp/portable/timing.js';
import { Runner } from './aligned.js';
import type { Pass } from './blocks.js';
import { processed, type Processing } from './process.js';

/** These leave the output as the sum that auto gain matches, times the output gain. */
const SUM_ONLY = { envGain: 0, listen: 'output', solo: 'off', limiter: 'off' } as const;
/** And these leave what it is matched to as the source, times the input gain. */
const UNSHAPED = { punch: 0, sustain: 0, wah: 0 } as const;
const DRY = { mix: 0, envMix: 0, split: 'off', autoGain: 'off', oversampling: 1 } as const;
const UNTONED = { tone: 0, lowCut: 0, highCut: DEFAULT_PARAMETERS.highCut };

const has = (parameters: ParameterValues, values: Partial<ParameterValues>): boolean =>
  Object.entries(values).every(([id, value]) => parameters[id as keyof ParameterValues] === value);

/** How many channels share one gain. */
const widthOf = ({ channels = 2, parameters }: Processing): number =>
  channels === 2 && (parameters.link !== 'off' || parameters.stereo === 'ms') ? 2 : 1;

/** Whether the loudness of the source and of the result say all that `measureMisses` would. */
export const isCheckedByResult = (options: Processing): boolean =>
  has(options.parameters, { ...SUM_ONLY, ...UNSHAPED }) && widthOf(options) === options.channels;

/** Silence has no loudness, and needs no trim. */
export const missDb = (wantedLu: number, changeLu: number): number =>
  Number.isFinite(changeLu) ? wantedLu - changeLu : 0;

/** For a source and a result that should be `wantedLu` louder. It hears both at the source's calibrated level. */
export const comparisonFor = (
  { sampleRate, channels = 2, channelMask, parameters }: Processing & { channelMask?: number },
  wantedLu: number,
): LoudnessComparison =>
  new LoudnessComparison({
    sampleRate,
    channels,
    channelMask,
    sourceGainDb: parameters.calibration,
    resultGainDb: parameters.calibration - wantedLu,
  });

/** For each channel, how many decibels its final sum is too soft. */
export async function measureMisses(pass: Pass, options: Processing): Promise<number[]> {
  const { sampleRate, channels = 2, parameters, isLoop } = options;
  const width = widthOf(options);
  const isUnshaped = has(parameters, UNSHAPED);
  const wantedLu = isUnshaped ? parameters.inputGain : 0;
  const groups = Array.from({ length: channels / width }, () =>
    comparisonFor({ sampleRate, channels: width, parameters, isLoop }, wantedLu),
  );
  const partOf = (planes: Planes, group: number) => planes.slice(width * group, width * (group + 1));
  const addDry = (planes: Planes) => groups.forEach((group, n) => group.addSource(partOf(planes, n)));
  const summing = { ...parameters, ...SUM_ONLY, outputGain: 0 };
  const onSource = isUnshaped ? addDry : undefined;
  for await (const planes of processed(pass, { ...options, parameters: summing, onSource }))
    groups.forEach((group, n) => group.addResult(partOf(planes, n)));
  if (!isUnshaped)
    for await (const planes of processed(pass, { ...options, parameters: { ...summing, ...DRY } }))
      addDry(planes);
  return groups.flatMap(({ changeLu }) => new Array<number>(width).fill(missDb(wantedLu, changeLu)));
}

/** For each channel, whether the trim already makes up all that it may of what tone and the cuts remove. */
export function areTrimsSpent(options: Processing, level: SavedLevel): boolean[] {
  const { sampleRate, channels = 2, sidechainChannels, parameters } = options;
  if (has(parameters, UNTONED)) return new Array<boolean>(channels).fill(false);
  const width = widthOf(options);
  // A snapshot tells of one channel only, so each that has its own gain gets its own engine.
  return Array.from({ length: channels / width }, (_, group) => {
    const runner = new Runner({ sampleRate, channels: width, parameters });
    const { engine } = runner;
    engine.restoreLevel({ ...level, channels: level.channels.slice(width * group, width * (group + 1)) });
    const silence = createPlanes(width, CHUNK_FRAMES);
    runner.run({ audio: silence, key: sidechainChannels ? silence : undefined });
    return new Array<boolean>(width).fill(engine.snapshot().shortfallDb > 0);
  }).flat();
}
