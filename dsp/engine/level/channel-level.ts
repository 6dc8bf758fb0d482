import { fillWithPink, PROFILE_LENGTH } from '../../portable/profile';
import { Track } from '../core/track';
import { both } from '../core/vector';
import { Analyser } from './analyser';

/** With room for `blend`, which takes two numbers at a time. */
function createProfile(): Float64Array {
  return new Float64Array(PROFILE_LENGTH + 1).subarray(0, PROFILE_LENGTH);
}

/** What auto gain has heard of one channel, or of the middle or the side. */
export class ChannelLevel {
  readonly analyser: Analyser;
  /** A copy of the chunk before the bands. */
  readonly input: Track = Track.create();
  /** Profiles of the sound that was last learnt in full, the sound since, and the part of that which the gains have yet to see. */
  readonly held: Float64Array = createProfile();
  readonly heard: Float64Array = createProfile();
  readonly recent: Float64Array = createProfile();
  /** The blend of `held` and `heard` that the gains are predicted from. */
  readonly profile: Float64Array = createProfile();
  /** The K-weighted energy of the recent input, and of its output. */
  recentInput: f64 = 0;
  recentOutput: f64 = 0;

  /** Pink noise at `typicalDb` stands for music until some has been heard. */
  constructor(
    sampleRate: f64,
    private readonly typicalDb: f64,
  ) {
    this.analyser = new Analyser(sampleRate);
    this.assumeTypical(0);
  }

  assumeTypical(calibrationDb: f64): void {
    this.profile.set(fillWithPink(this.held, this.typicalDb - calibrationDb));
  }

  /** Adds the recent sound to what has been heard, and makes the profile anew. */
  blend(recentWeight: f64, heldShare: f64): void {
    const held = this.held.dataStart;
    const heard = this.heard.dataStart;
    const recent = this.recent.dataStart;
    const profile = this.profile.dataStart;
    for (let at = 0; at < 8 * PROFILE_LENGTH; at += 16) {
      const sum = f64x2.add(v128.load(heard + at), f64x2.mul(both(recentWeight), v128.load(recent + at)));
      v128.store(heard + at, sum);
      v128.store(profile + at, f64x2.add(sum, f64x2.mul(both(heldShare), v128.load(held + at))));
    }
    this.clearRecent();
  }

  clearRecent(): void {
    this.recent.fill(0);
    this.recentInput = this.recentOutput = 0;
  }
}

const TYPICAL_DB = -26.0;
const TYPICAL_SIDE_DB = -36.0;

/** One for each channel. In stereo the side and the middle follow, so that a held gain is right in either mode. */
export function createLevels(sampleRate: f64, channels: i32): ChannelLevel[] {
  const levels: ChannelLevel[] = [];
  for (let c = 0; c < channels; c++) levels.push(new ChannelLevel(sampleRate, TYPICAL_DB));
  if (channels !== 2) return levels;
  levels.push(new ChannelLevel(sampleRate, TYPICAL_SIDE_DB));
  levels.push(new ChannelLevel(sampleRate, TYPICAL_DB));
  return levels;
}
