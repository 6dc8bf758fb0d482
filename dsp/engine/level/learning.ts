import { LearningState, MATCH_SECONDS } from '../../portable/profile';
import { within } from '../core/math';
import { STRETCH_SECONDS } from './stretch-meter';

/** The start and end of what `fixed` learns from count for less, so that it matters little where in the bar they fall. */
const TAPER_SHARE = 0.25;
/** `follow` goes by the present period of this length, and fades out the one before. */
export const FOLLOW_SECONDS = 1.6;

/** How far auto gain has got: waiting for sound, learning from it, and then held. With `follow` it never stops. */
export class Learning {
  state: LearningState = LearningState.waiting;
  /** The sound since `start`, or with `follow` since the period began. */
  heardSeconds: f64 = 0;
  secondsToLearn: f64 = MATCH_SECONDS;

  get isHeld(): boolean {
    return this.state === LearningState.held;
  }

  get isFollowing(): boolean {
    return this.state === LearningState.following;
  }

  /** From 0 to 1. */
  get progress(): f64 {
    return this.isHeld || this.isFollowing ? 1 : this.heardSeconds / this.secondsToLearn;
  }

  /** Whether it has heard enough to hold, or with `follow` to end the period. */
  get hasHeardEnough(): boolean {
    return this.heardSeconds + STRETCH_SECONDS >= (this.isFollowing ? FOLLOW_SECONDS : this.secondsToLearn);
  }

  start(seconds: f64, follows: boolean): void {
    this.state = follows ? LearningState.following : LearningState.waiting;
    this.secondsToLearn = seconds;
    this.heardSeconds = 0;
  }

  hear(seconds: f64): void {
    this.heardSeconds += seconds;
    if (this.state === LearningState.waiting) this.state = LearningState.learning;
  }

  hold(): void {
    this.state = LearningState.held;
  }

  /** How much the latest so many seconds of sound count. */
  weightOf(recentSeconds: f64): f64 {
    const progress = this.isFollowing ? 0 : (this.heardSeconds - recentSeconds / 2) / this.secondsToLearn;
    return progress > 0 ? within(min(progress, 1 - progress) / TAPER_SHARE, 0.01, 1) : 1;
  }
}
