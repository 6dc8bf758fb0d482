import { AutoGainMode, Parameters } from '../../generated/parameters';
import { MATCH_SECONDS, TRIM } from '../../portable/profile';
import { Glide } from '../core/glide';
import { Bus } from '../core/track';
import { Designs } from '../saturator/voicing';
import { ChannelLevel, createLevels } from './channel-level';
import { Gains } from './gains';
import { FOLLOW_SECONDS, Learning } from './learning';
import { Stretch, StretchMeter } from './stretch-meter';

/** How often new sound reaches the profiles, and how slowly the gains then settle. */
const UPDATE_SECONDS = 0.05;
const SETTLING_SECONDS = 0.7;

/** Learns a profile of each channel of the input. From those, `Gains` keeps the output as loud at any settings. */
export class AutoGain {
  readonly levels: ChannelLevel[];
  readonly gains: Gains;
  readonly learning: Learning = new Learning();
  /** How much sound the channels' profiles stand for. It is 0 until something has been learnt. */
  profileSeconds: f64 = 0;
  /** It goes up whenever a saved level would differ. */
  revision: i32 = 0;
  private heldSeconds: f64 = 0;
  private recentSeconds: f64 = 0;
  private follows: boolean = false;
  private hasHeardOnlyClicks: boolean = true;
  private isUpdateDue: boolean = false;
  private readonly meter: StretchMeter;

  constructor(sampleRate: f64, channels: i32, designs: Designs, inputGain: Glide, keyGain: Glide) {
    const levels = createLevels(sampleRate, channels);
    this.levels = levels;
    this.meter = new StretchMeter(sampleRate, channels, levels, inputGain, keyGain);
    this.gains = new Gains(sampleRate, channels, levels, designs);
  }

  /** Whether any of the sound heard since learning began has reached the profiles. */
  get hasProfiledHeard(): boolean {
    return this.learning.heardSeconds > this.recentSeconds;
  }

  /** `keyGainDb` is the detector's: the calibration, or for a sidechain the key gain. */
  configure(p: Parameters, keyGainDb: f64): void {
    this.gains.configure(p, keyGainDb);
    if (p.calibration !== this.meter.calibrationDb && this.profileSeconds === 0) {
      for (let c = 0; c < this.levels.length; c++) this.levels[c].assumeTypical(p.calibration);
      this.gains.invalidate();
    }
    this.meter.calibrationDb = p.calibration;
    if ((p.autoGainMode === AutoGainMode.follow) === this.follows) return;
    this.follows = !this.follows;
    // From `follow`, the gain stays where it is.
    if (!this.follows && this.heldSeconds > 0) this.hold();
    else this.learn(MATCH_SECONDS);
  }

  /** Clears the filters. Unless it keeps what it has learnt, the gain that was held stays until there is new sound to learn. */
  reset(keepsLevel: boolean): void {
    this.meter.reset();
    if (!keepsLevel) {
      this.learn(MATCH_SECONDS);
      this.profileSeconds = this.heldSeconds;
      for (let c = 0; c < this.levels.length; c++) this.levels[c].profile.set(this.levels[c].held);
      if (this.heldSeconds === 0) this.gains.clearOffsets();
    }
    this.jump();
  }

  /** Learns anew from so much sound. */
  learn(seconds: f64): void {
    this.learning.start(seconds, this.follows);
    this.meter.reset();
    this.forgetHeard();
    this.hasHeardOnlyClicks = true;
    this.revision++;
  }

  /** Keeps the present profiles. `follow` goes on from them. */
  hold(): void {
    this.learn(MATCH_SECONDS);
    for (let c = 0; c < this.levels.length; c++) this.levels[c].held.set(this.levels[c].profile);
    this.heldSeconds = this.profileSeconds;
    if (!this.follows && this.heldSeconds > 0) this.learning.hold();
    this.gains.invalidate();
  }

  /** After `hold`, goes back to waiting, or to learning with the present profiles as what has been heard so far. */
  resume(hasHeard: boolean, secondsToLearn: f64): void {
    if (this.follows) return;
    this.learn(secondsToLearn);
    if (!hasHeard) return;
    for (let c = 0; c < this.levels.length; c++) this.levels[c].heard.set(this.levels[c].profile);
    this.learning.hear(this.profileSeconds);
    this.hasHeardOnlyClicks = false;
  }

  /** Puts the gains where the profiles want them, with no glide. */
  jump(): void {
    this.gains.jump();
  }

  /** Before the bands: moves the gains, and takes in the signal that is to be matched. */
  listen(input: Bus, envelopes: Bus, frames: i32): void {
    this.gains.advance(frames);
    if (!this.learning.isHeld) this.meter.addInput(input, envelopes, frames);
  }

  /** After them: measures their sum, and trims it in place. */
  trim(sum: Bus, frames: i32): void {
    if (!this.learning.isHeld) this.meter.addOutput(sum, frames);
    for (let c = 0; c < sum.length; c++) {
      const trim = this.gains.channels[c].glides[TRIM];
      if (!trim.isUnity) sum[c].multiply(trim.track, frames);
    }
  }

  /** In place of both, while the engine is at rest. */
  skip(frames: i32): void {
    if (!this.learning.isHeld) this.meter.skip(frames);
  }

  tick(): void {
    this.gains.tick();
    const stretch = this.meter.tick();
    if (stretch !== Stretch.unfinished) this.endStretch(stretch);
    if (this.isUpdateDue && !this.gains.isSolving) this.update();
  }

  /** Clicks count only while they are all the sound there is. */
  private endStretch(stretch: Stretch): void {
    if (stretch === Stretch.sound && this.hasHeardOnlyClicks) {
      this.forgetHeard();
      this.hasHeardOnlyClicks = false;
    }
    const counts = stretch === Stretch.sound || (stretch === Stretch.click && this.hasHeardOnlyClicks);
    if (counts) {
      this.meter.keep();
      this.learning.hear(this.meter.seconds);
      this.recentSeconds += this.meter.seconds;
    }
    // What does not count must not ring on into the next stretch.
    if (counts || stretch === Stretch.silence) this.meter.restart();
    else this.meter.reset();
    // The first hit is seen sooner, so that it does not get the gain of other music.
    const isEnough = this.recentSeconds >= min(UPDATE_SECONDS, this.learning.heardSeconds / 4);
    this.isUpdateDue = this.recentSeconds > 0 && (isEnough || !counts || this.learning.hasHeardEnough);
  }

  private update(): void {
    const lagShare = Math.exp(-this.recentSeconds / SETTLING_SECONDS);
    this.gains.check(this.recentSeconds);
    this.blendProfiles();
    if (!this.learning.hasHeardEnough) return this.gains.settle(lagShare);
    if (this.follows) {
      this.gains.settle(lagShare);
      return this.startPeriod();
    }
    this.gains.clearOffsets();
    this.hold();
  }

  private blendProfiles(): void {
    const heardSeconds = this.learning.heardSeconds;
    const remembers = this.follows && this.heldSeconds > 0;
    const heldShare = remembers ? max(0, FOLLOW_SECONDS - heardSeconds) / this.heldSeconds : 0;
    const weight = this.learning.weightOf(this.recentSeconds);
    for (let c = 0; c < this.levels.length; c++) this.levels[c].blend(weight, heldShare);
    this.profileSeconds = heardSeconds + heldShare * this.heldSeconds;
    this.recentSeconds = 0;
    this.isUpdateDue = false;
    this.revision++;
  }

  private startPeriod(): void {
    for (let c = 0; c < this.levels.length; c++) this.levels[c].held.set(this.levels[c].heard);
    this.heldSeconds = this.learning.heardSeconds;
    this.forgetHeard();
  }

  private forgetHeard(): void {
    for (let c = 0; c < this.levels.length; c++) {
      this.levels[c].heard.fill(0);
      this.levels[c].clearRecent();
    }
    this.learning.heardSeconds = this.recentSeconds = 0;
    this.isUpdateDue = false;
  }
}
