import { GAINS, pinkProfile, PROFILE_LENGTH } from '../../portable/profile';
import { glideFrames } from '../../portable/timing';
import { Glide, Slope } from '../core/glide';
import { Track } from '../core/track';
import { Analyser } from './analyser';

/** Pink noise at this level stands for music until some has been heard. */
const TYPICAL_DB = -26.0;

/** What auto gain keeps for one channel. */
export class ChannelLevel {
  readonly analyser: Analyser;
  /** A copy of the chunk before the bands. */
  readonly input: Track = Track.create();
  /** Profiles of the sound that was last learnt in full, the sound since, and the part of that which the gains have yet to see. */
  readonly held: Float64Array = pinkProfile(TYPICAL_DB);
  readonly heard: Float64Array = new Float64Array(PROFILE_LENGTH);
  readonly recent: Float64Array = new Float64Array(PROFILE_LENGTH);
  /** The blend of `held` and `heard` that the gains are predicted from. */
  readonly profile: Float64Array = pinkProfile(TYPICAL_DB);
  /** The K-weighted energy of the recent input, and of its output. */
  recentInput: f64 = 0;
  recentOutput: f64 = 0;

  /** From the solver: each band's makeup and the trim, and whether the settings leave the sound as it is. */
  readonly solvedDb: Float64Array = new Float64Array(GAINS);
  isTransparent: boolean = false;
  /** For each gain: what the profile asks for, and how far the gain stands from that. */
  readonly wantedDb: Float64Array = new Float64Array(GAINS);
  readonly offsetsDb: Float64Array = new Float64Array(GAINS);
  /** The gains as factors: where they are going, and as they glide there. */
  readonly targets: Float64Array = new Float64Array(GAINS);
  readonly gains: Glide[] = [];

  constructor(sampleRate: f64) {
    this.analyser = new Analyser(sampleRate);
    for (let i = 0; i < GAINS; i++) this.gains.push(new Glide(glideFrames(sampleRate), Slope.ratio));
  }

  clearRecent(): void {
    this.recent.fill(0);
    this.recentInput = this.recentOutput = 0;
  }
}
