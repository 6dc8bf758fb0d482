// Auto gain predicts K-weighted power. A file is held to its gated loudness, which has to be measured.
import type { ParameterValues } from '../../../dsp/index.js';
import { LoudnessMeter } from '../../../dsp/meters/loudness.js';
import type { Pass } from './blocks.js';
import { processed, type Processing } from './process.js';

/** These leave the output as the sum that auto gain matches, times the output gain. */
const SUM_ONLY = { envGain: 0, listen: 'output', solo: 'off', limiter: 'off' } as const;
/** And these leave what it is matched to as the source, times the input gain. */
const UNSHAPED = { punch: 0, sustain: 0, wah: 0 } as const;
const DRY = { mix: 0, envMix: 0, split: 'off', autoGain: 'off', oversampling: 1 } as const;

const has = (parameters: ParameterValues, values: Partial<ParameterValues>): boolean =>
  Object.entries(values).every(([id, value]) => parameters[id as keyof ParameterValues] === value);

/** How many channels share one gain. */
const widthOf = ({ channels = 2, parameters }: Processing): number =>
  channels === 2 && parameters.link !== 'off' ? 2 : 1;

/** Whether the loudness of the source and of the result say all that `measureShortfalls` would. */
export const isCheckedByResult = (options: Processing): boolean =>
  has(options.parameters, { ...SUM_ONLY, ...UNSHAPED }) && widthOf(options) === options.channels;

/** Silence has no loudness, and needs no trim. */
export const shortfallDb = (wantedLufs: number, lufs: number): number =>
  Number.isFinite(wantedLufs - lufs) ? wantedLufs - lufs : 0;

/** For each channel, how many decibels its final sum is too soft. */
export async function measureShortfalls(pass: Pass, options: Processing): Promise<number[]> {
  const { sampleRate, channels = 2, parameters } = options;
  const width = widthOf(options);
  const meterGroups = () => {
    const meters = Array.from({ length: channels / width }, () => new LoudnessMeter(sampleRate, width));
    const add = (planes: readonly Float32Array[]) =>
      meters.forEach((meter, group) => meter.process(planes.slice(width * group, width * (group + 1))));
    return { add, lufsOf: (channel: number) => meters[Math.floor(channel / width)].overallLufs };
  };
  const [dry, sum] = [meterGroups(), meterGroups()];
  const isUnshaped = has(parameters, UNSHAPED);
  const summing = { ...parameters, ...SUM_ONLY, outputGain: 0 };
  const onSource = isUnshaped ? dry.add : undefined;
  for await (const planes of processed(pass, { ...options, parameters: summing, onSource })) sum.add(planes);
  if (!isUnshaped)
    for await (const planes of processed(pass, { ...options, parameters: { ...summing, ...DRY } }))
      dry.add(planes);
  const gainDb = isUnshaped ? parameters.inputGain : 0;
  return Array.from({ length: channels }, (_, c) => shortfallDb(dry.lufsOf(c) + gainDb, sum.lufsOf(c)));
}
