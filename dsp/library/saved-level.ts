// What auto gain has learnt: as the engine's flat numbers, and as plain data for JSON.
import {
  CHANNEL_LEVEL_LENGTH,
  GAINS,
  LEVEL_VERSION,
  MATCH_SECONDS,
  PROFILE_LENGTH,
  savedLevelLength,
} from '../portable/profile.js';

/** In the order of `LearningState`. A fixed gain goes through the first three, and `follow` stays in the last. */
export const LEARNING = ['waiting', 'learning', 'held', 'following'] as const;
export type Learning = (typeof LEARNING)[number];

/** It holds at any sample rate and settings. Treat it as opaque. */
export interface SavedLevel {
  version: number;
  /** How much sound it was learnt from. At 0, nothing has been learnt yet. */
  seconds: number;
  channels: { profile: number[]; offsetsDb: number[] }[];
  /** While it is learning, `seconds` is what it has heard so far. A level from release 1.2 has neither, and is held. */
  learning?: Learning;
  secondsToLearn?: number;
  /** In stereo, the profiles of the side and the middle. Without them, `ms` takes the sound for mono. */
  midSide?: number[][];
}

/** How many numbers `Engine.reportLevel` writes. */
export const levelReportLength = (channels: number): number => savedLevelLength(channels);

export function levelFromReport(report: Float64Array): SavedLevel {
  // JSON has no −0.
  const [seconds, ...rest] = Array.from(report, (n) => n + 0);
  const midSide = report.length === savedLevelLength(2) ? rest.splice(-2 * PROFILE_LENGTH) : undefined;
  const channels = [];
  while (rest.length >= CHANNEL_LEVEL_LENGTH)
    channels.push({ profile: rest.splice(0, PROFILE_LENGTH), offsetsDb: rest.splice(0, GAINS) });
  return {
    version: LEVEL_VERSION,
    seconds,
    channels,
    learning: LEARNING[rest[0]],
    secondsToLearn: rest[1],
    ...(midSide && { midSide: [midSide.splice(0, PROFILE_LENGTH), midSide] }),
  };
}

/** It throws unless the data has the right shape. The engine checks the numbers. */
export function levelToReport(saved: SavedLevel, channels: number): number[] {
  if (typeof saved?.version !== 'number' || !Array.isArray(saved.channels))
    throw new RangeError('this is not a level from saveLevel');
  if (saved.version !== LEVEL_VERSION)
    throw new RangeError(`the level has version ${saved.version}, not ${LEVEL_VERSION}`);
  if (saved.channels.length !== channels)
    throw new RangeError(`the level has ${saved.channels.length} channels, not ${channels}`);
  const listOf = (list: unknown, length: number): number[] => {
    const isList =
      Array.isArray(list) && list.length === length && list.filter(Number.isFinite).length === length;
    if (!isList) throw new RangeError('the level is damaged');
    return list as number[];
  };
  const numbersOf = (channel?: SavedLevel['channels'][number]) => [
    ...listOf(channel?.profile, PROFILE_LENGTH),
    ...listOf(channel?.offsetsDb, GAINS),
  ];
  const { learning = 'held', secondsToLearn = MATCH_SECONDS } = saved;
  const profileOf = (n: number) =>
    listOf(saved.midSide ? saved.midSide[n] : Array(PROFILE_LENGTH).fill(0), PROFILE_LENGTH);
  if (!LEARNING.includes(learning)) throw new RangeError('the level is damaged');
  return [
    ...listOf([saved.seconds], 1),
    ...[...saved.channels].flatMap(numbersOf),
    LEARNING.indexOf(learning),
    ...listOf([secondsToLearn], 1),
    ...(channels === 2 ? [0, 1].flatMap(profileOf) : []),
  ];
}
