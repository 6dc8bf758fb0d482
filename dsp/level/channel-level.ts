import { Glide } from '../stage/glide.js';
import type { Context } from '../stage/context.js';
import { Analyser } from './analyser.js';
import { BANDS } from './loudness-model.js';
import { pinkProfile, PROFILE_LENGTH, type Profile } from './profile.js';

/** A channel has a makeup gain for each band, and then a trim on their sum. */
export const [MID, TRIM, GAINS] = [1, BANDS, BANDS + 1];
/** Pink noise at this level stands for music until some has been heard. */
const TYPICAL_DB = -26;

/** What auto gain keeps for one channel. */
export class ChannelLevel {
  readonly analyser: Analyser;
  /** The sound that was last learnt in full, the sound since, and the part of that which the gains have yet to see. */
  readonly held: Profile = pinkProfile(TYPICAL_DB);
  readonly heard: Profile = new Float64Array(PROFILE_LENGTH);
  readonly recent: Profile = new Float64Array(PROFILE_LENGTH);
  /** The blend of `held` and `heard` that the gains are predicted from. */
  readonly profile: Profile = pinkProfile(TYPICAL_DB);
  /** The K-weighted energy of the recent input, and of its output. */
  recentInput = 0;
  recentOutput = 0;

  /** For each gain: what the profile asks for, and how far the gain stands from that. */
  readonly wantedDb = new Float64Array(GAINS);
  readonly offsetsDb = new Float64Array(GAINS);
  /** The gains as factors: where they are going, and as they glide there. */
  readonly targets = new Float64Array(GAINS);
  readonly gains: readonly Glide[];

  constructor({ workspace, sampleRate }: Context) {
    this.analyser = new Analyser(workspace, sampleRate);
    this.gains = Array.from({ length: GAINS }, () => new Glide(workspace, 1, () => 1, 'ratio'));
  }

  clearRecent(): void {
    this.recent.fill(0);
    this.recentInput = this.recentOutput = 0;
  }
}
