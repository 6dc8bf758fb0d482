// The four detectors. Each has a loop of its own, since a test of the mode for every sample costs as much as the sums.
import type { ParameterValues } from '../parameters/index.js';

export type DetectorMode = ParameterValues['detector'];

/** State below this becomes exactly 0, long before it would turn denormal. It is −200 dB as a power. */
const FLUSH_BELOW = 1e-20;
/** No 32-bit sample is larger, so one comparison catches NaN and infinity. */
const LARGEST_SAMPLE = 3.5e38;

/** The state and coefficients of one channel, in double precision. */
export class Tracker {
  attackPole = 0.5;
  releasePole = 0.5;
  averagePole = 0.5;
  /** The followed quantity: a power in the RMS modes, and an amplitude in the others. */
  level = 0;
  average1 = 0;
  average2 = 0;
  heldPeak = 0;
}

const magnitudeOf = (sample: number): number => (Math.abs(sample) < LARGEST_SAMPLE ? Math.abs(sample) : 0);

const flushed = (value: number): number => (value < FLUSH_BELOW ? 0 : value);

/**
 * One step towards `target`, with the attack pole upwards and the release pole downwards. The mean of the two
 * poles, and half their difference on |gap|, choose between them without a branch, which music would mispredict.
 */
const follow = (level: number, target: number, mean: number, spread: number): number =>
  flushed(target + mean * (level - target) + spread * Math.abs(level - target));

type Loop = (
  tracker: Tracker,
  input: ArrayLike<number>,
  output: Float32Array,
  start: number,
  end: number,
) => void;

const rms: Loop = (tracker, input, output, start, end) => {
  const mean = (tracker.releasePole + tracker.attackPole) / 2;
  const spread = (tracker.releasePole - tracker.attackPole) / 2;
  let { level } = tracker;
  for (let i = start; i < end; i++) {
    const magnitude = magnitudeOf(input[i]);
    level = follow(level, magnitude * magnitude, mean, spread);
    output[i] = Math.sqrt(level);
  }
  tracker.level = level;
};

const trueRms: Loop = (tracker, input, output, start, end) => {
  const mean = (tracker.releasePole + tracker.attackPole) / 2;
  const spread = (tracker.releasePole - tracker.attackPole) / 2;
  const keep = tracker.averagePole;
  const take = 1 - keep;
  let { level, average1, average2 } = tracker;
  for (let i = start; i < end; i++) {
    const magnitude = magnitudeOf(input[i]);
    average1 = keep * average1 + take * magnitude * magnitude;
    average2 = keep * average2 + take * average1;
    if (average2 < FLUSH_BELOW && average1 < FLUSH_BELOW) average1 = average2 = 0;
    level = follow(level, average2, mean, spread);
    output[i] = Math.sqrt(level);
  }
  tracker.level = level;
  tracker.average1 = average1;
  tracker.average2 = average2;
};

const amplitude: Loop = (tracker, input, output, start, end) => {
  const mean = (tracker.releasePole + tracker.attackPole) / 2;
  const spread = (tracker.releasePole - tracker.attackPole) / 2;
  let { level } = tracker;
  for (let i = start; i < end; i++) output[i] = level = follow(level, magnitudeOf(input[i]), mean, spread);
  tracker.level = level;
};

const peak: Loop = (tracker, input, output, start, end) => {
  const { attackPole, releasePole } = tracker;
  let { level, heldPeak } = tracker;
  for (let i = start; i < end; i++) {
    const magnitude = magnitudeOf(input[i]);
    heldPeak *= releasePole;
    heldPeak = flushed(magnitude > heldPeak ? magnitude : heldPeak);
    output[i] = level = flushed(heldPeak + attackPole * (level - heldPeak));
  }
  tracker.level = level;
  tracker.heldPeak = heldPeak;
};

export const MODES: Readonly<Record<DetectorMode, { run: Loop; followsPower: boolean }>> = {
  rms: { run: rms, followsPower: true },
  'true-rms': { run: trueRms, followsPower: true },
  amplitude: { run: amplitude, followsPower: false },
  peak: { run: peak, followsPower: false },
};
