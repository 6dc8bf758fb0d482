// What auto gain has learnt: as the engine's flat numbers, and as plain data for JSON.
import { GAINS, LEVEL_VERSION, PROFILE_LENGTH, savedLevelLength } from '../portable/profile.js';

/** It holds at any sample rate and settings. Treat it as opaque. */
export interface SavedLevel {
  version: number;
  /** How much sound it was learnt from. At 0, nothing has been learnt yet. */
  seconds: number;
  channels: { profile: number[]; offsetsDb: number[] }[];
}

/** How many numbers `Engine.reportLevel` writes. */
export const levelReportLength = (channels: number): number => savedLevelLength(channels);

export function levelFromReport(report: Float64Array): SavedLevel {
  // JSON has no −0.
  const [seconds, ...rest] = Array.from(report, (n) => n + 0);
  const channels = [];
  while (rest.length > 0)
    channels.push({ profile: rest.splice(0, PROFILE_LENGTH), offsetsDb: rest.splice(0, GAINS) });
  return { version: LEVEL_VERSION, seconds, channels };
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
  return [...listOf([saved.seconds], 1), ...[...saved.channels].flatMap(numbersOf)];
}
