// What auto gain has learnt, as flat numbers that hold at any sample rate and settings.
import {
  Cell,
  CELL_LENGTH,
  CHANNEL_LEVEL_LENGTH,
  GAINS,
  learningPlace,
  LearningState,
  MEASURED,
  PROFILE_LENGTH,
} from '../../portable/profile';
import { MIDDLE, SIDE } from '../saturator/mid-side';
import { AutoGain } from './auto-gain';

const MAX_SUM = 1e30;
const MAX_OFFSET_DB = 120.0;

/** Where a profile starts. Those of the side and the middle come last. */
function placeOf(profile: i32, channels: i32): i32 {
  return profile < channels
    ? 1 + profile * CHANNEL_LEVEL_LENGTH
    : learningPlace(channels) + 2 + (profile - channels) * PROFILE_LENGTH;
}

export function writeLevel(autoGain: AutoGain, level: Float64Array): void {
  const gains = autoGain.gains.channels;
  const channels = gains.length;
  level[0] = autoGain.profileSeconds;
  for (let n = 0; n < autoGain.levels.length; n++)
    level.set(autoGain.levels[n].profile, placeOf(n, channels));
  for (let c = 0; c < channels; c++) level.set(gains[c].offsetsDb, placeOf(c, channels) + PROFILE_LENGTH);
  // Sound that the profiles have yet to see is not saved, so until they have seen any, the level is still waiting.
  const isUnseen = autoGain.learning.state === LearningState.learning && !autoGain.hasProfiledHeard;
  level[learningPlace(channels)] = isUnseen ? LearningState.waiting : autoGain.learning.state;
  level[learningPlace(channels) + 1] = min(MAX_SUM, autoGain.learning.secondsToLearn);
}

/** Whether these can be sums of sound. Only a frequency range may be under 0, by its filters' lag. */
function isProfile(level: Float64Array, start: i32): boolean {
  for (let i = 0; i < PROFILE_LENGTH; i++) {
    const sum = level[start + i];
    const field = i % CELL_LENGTH;
    if (!(abs(sum) <= MAX_SUM) || (sum < 0 && field < (Cell.spectrum as i32))) return false;
    if (i < MEASURED && sum !== 0 && !(level[start + i - field + Cell.seconds] > 0)) return false;
  }
  return true;
}

function areOffsets(level: Float64Array, start: i32): boolean {
  for (let i = 0; i < GAINS; i++) if (!(abs(level[start + i]) <= MAX_OFFSET_DB)) return false;
  return true;
}

function isEmpty(profile: Float64Array): boolean {
  for (let i = 0; i < MEASURED; i++) if (profile[i] !== 0) return false;
  return true;
}

/** A level from release 1.2, or from a mono track, has no middle. The left channel stands in, with no side. */
function fillInMiddle(left: Float64Array, middle: Float64Array): void {
  if (isEmpty(middle)) for (let i = 0; i < MEASURED; i++) middle[i] = left[i];
}

/** Unless all of it can be used, it returns false and changes nothing. */
export function readLevel(level: Float64Array, autoGain: AutoGain, resumes: boolean): boolean {
  const levels = autoGain.levels;
  const gains = autoGain.gains.channels;
  const channels = gains.length;
  const state: LearningState = level[learningPlace(channels)] as i32;
  const secondsToLearn = level[learningPlace(channels) + 1];
  if (!(level[0] >= 0 && level[0] <= MAX_SUM && secondsToLearn > 0)) return false;
  for (let n = 0; n < levels.length; n++) if (!isProfile(level, placeOf(n, channels))) return false;
  for (let c = 0; c < channels; c++)
    if (!areOffsets(level, placeOf(c, channels) + PROFILE_LENGTH)) return false;

  for (let n = 0; n < levels.length; n++)
    for (let i = 0; i < PROFILE_LENGTH; i++) levels[n].profile[i] = level[placeOf(n, channels) + i];
  for (let c = 0; c < channels; c++)
    for (let i = 0; i < GAINS; i++) gains[c].offsetsDb[i] = level[placeOf(c, channels) + PROFILE_LENGTH + i];
  if (channels === 2 && isEmpty(levels[2 + SIDE].profile))
    fillInMiddle(levels[0].profile, levels[2 + MIDDLE].profile);
  autoGain.profileSeconds = level[0];
  autoGain.hold();
  if (resumes && (state === LearningState.waiting || state === LearningState.learning))
    autoGain.resume(state === LearningState.learning, secondsToLearn);
  return true;
}
