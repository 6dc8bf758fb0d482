// What auto gain has learnt, as flat numbers that hold at any sample rate and settings.
import {
  Cell,
  CELL_LENGTH,
  CHANNEL_LEVEL_LENGTH,
  GAINS,
  LearningState,
  MEASURED,
  PROFILE_LENGTH,
} from '../../portable/profile';
import { AutoGain } from './auto-gain';

const MAX_SUM = 1e30;
const MAX_OFFSET_DB = 120.0;

export function writeLevel(autoGain: AutoGain, level: Float64Array): void {
  level[0] = autoGain.profileSeconds;
  for (let c = 0; c < autoGain.channels.length; c++) {
    level.set(autoGain.channels[c].profile, 1 + c * CHANNEL_LEVEL_LENGTH);
    level.set(autoGain.channels[c].offsetsDb, 1 + c * CHANNEL_LEVEL_LENGTH + PROFILE_LENGTH);
  }
  // Sound that the profiles have yet to see is not saved, so until they have seen any, the level is still waiting.
  const isUnseen = autoGain.learning.state === LearningState.learning && !autoGain.hasProfiledHeard;
  level[level.length - 2] = isUnseen ? LearningState.waiting : autoGain.learning.state;
  level[level.length - 1] = min(MAX_SUM, autoGain.learning.secondsToLearn);
}

/** Whether these can be sums of sound. Only a frequency range may be under 0, by its filters' lag. */
function isChannel(level: Float64Array, start: i32): boolean {
  for (let i = 0; i < PROFILE_LENGTH; i++) {
    const sum = level[start + i];
    const field = i % CELL_LENGTH;
    if (!(abs(sum) <= MAX_SUM) || (sum < 0 && field < (Cell.spectrum as i32))) return false;
    if (i < MEASURED && sum !== 0 && !(level[start + i - field + Cell.seconds] > 0)) return false;
  }
  for (let i = PROFILE_LENGTH; i < CHANNEL_LEVEL_LENGTH; i++)
    if (!(abs(level[start + i]) <= MAX_OFFSET_DB)) return false;
  return true;
}

/** Unless all of it can be used, it returns false and changes nothing. */
export function readLevel(level: Float64Array, autoGain: AutoGain, resumes: boolean): boolean {
  const channels = autoGain.channels;
  const state: LearningState = level[level.length - 2] as i32;
  const secondsToLearn = level[level.length - 1];
  if (!(level[0] >= 0 && level[0] <= MAX_SUM && secondsToLearn > 0)) return false;
  for (let c = 0; c < channels.length; c++) if (!isChannel(level, 1 + c * CHANNEL_LEVEL_LENGTH)) return false;
  for (let c = 0, at = 1; c < channels.length; c++) {
    for (let i = 0; i < PROFILE_LENGTH; i++) channels[c].profile[i] = level[at++];
    for (let i = 0; i < GAINS; i++) channels[c].offsetsDb[i] = level[at++];
  }
  autoGain.profileSeconds = level[0];
  autoGain.hold();
  if (resumes && (state === LearningState.waiting || state === LearningState.learning))
    autoGain.resume(state === LearningState.learning, secondsToLearn);
  return true;
}
