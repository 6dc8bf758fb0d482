// What auto gain has learnt, as flat numbers for an audio thread and as plain data for JSON.
import type { AutoGain } from './auto-gain.js';
import { GAINS } from './channel-level.js';
import { isProfile, PROFILE_LENGTH } from './profile.js';

const VERSION = 1;
const CHANNEL_LENGTH = PROFILE_LENGTH + GAINS;
const MAX_OFFSET_DB = 120;

/** It holds at any sample rate and settings. Treat it as opaque. */
export interface SavedLevel {
  version: number;
  /** How much sound it was learnt from. At 0, nothing has been learnt yet. */
  seconds: number;
  channels: { profile: number[]; offsetsDb: number[] }[];
}

/** How many numbers `Engine.reportLevel` writes. */
export const levelReportLength = (channels: number): number => 1 + channels * CHANNEL_LENGTH;

export function writeLevel({ channels, profileSeconds }: AutoGain, into: Float64Array): void {
  into[0] = profileSeconds;
  for (let c = 0; c < channels.length; c++) {
    into.set(channels[c].profile, 1 + c * CHANNEL_LENGTH);
    into.set(channels[c].offsetsDb, 1 + c * CHANNEL_LENGTH + PROFILE_LENGTH);
  }
}

export function levelFromReport(report: Float64Array): SavedLevel {
  // JSON has no −0.
  const [seconds, ...rest] = Array.from(report, (n) => n + 0);
  const channels = [];
  while (rest.length > 0)
    channels.push({ profile: rest.splice(0, PROFILE_LENGTH), offsetsDb: rest.splice(0, GAINS) });
  return { version: VERSION, seconds, channels };
}

const isList = (list: unknown, length: number, limit: number): list is number[] =>
  Array.isArray(list) &&
  list.filter((n) => Number.isFinite(n) && Math.abs(n as number) <= limit).length === length &&
  list.length === length;

/** Throws, and changes nothing, unless all of it can be used. */
export function readLevel(saved: SavedLevel, autoGain: AutoGain): void {
  const { channels } = autoGain;
  if (typeof saved?.version !== 'number' || !Array.isArray(saved.channels))
    throw new RangeError('this is not a level from saveLevel');
  if (saved.version !== VERSION)
    throw new RangeError(`the level has version ${saved.version}, not ${VERSION}`);
  if (saved.channels.length !== channels.length)
    throw new RangeError(`the level has ${saved.channels.length} channels, not ${channels.length}`);
  const isWhole = (each?: SavedLevel['channels'][number]) =>
    isList(each?.profile, PROFILE_LENGTH, 1e30) &&
    isProfile(each.profile) &&
    isList(each.offsetsDb, GAINS, MAX_OFFSET_DB);
  if (!isList([saved.seconds], 1, 1e30) || saved.seconds < 0 || ![...saved.channels].every(isWhole))
    throw new RangeError('the level is damaged');

  saved.channels.forEach(({ profile, offsetsDb }, c) => {
    channels[c].profile.set(profile);
    channels[c].offsetsDb.set(offsetsDb);
  });
  autoGain.profileSeconds = saved.seconds;
  autoGain.hold();
}
