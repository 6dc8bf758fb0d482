import { AutoGainMode, Link, Parameters, Solo } from '../../generated/parameters';
import { addCell, Cell, GAINS, MATCH_SECONDS, MIN_POWER, PROFILE_LENGTH, TRIM } from '../../portable/profile';
import { CHUNK_FRAMES, glideFrames } from '../../portable/timing';
import { BAND_SLOWNESS, Glide } from '../core/glide';
import { dbToGain, within } from '../core/math';
import { Bus, partnerOf, Track } from '../core/track';
import { KWeightedSums, KWeighting } from '../meters/k-weighting';
import { Designs } from '../saturator/voicing';
import { ChannelLevel } from './channel-level';
import { GainSolver } from './gain-solver';
import { LoudnessModel } from './loudness-model';
import { Responses } from './responses';

/** Over +18 dBFS is a fault, and does not count as sound. */
const MAX_POWER = 64.0;
/** Sound is measured in stretches of about 10 ms, and the gains see it every 50 ms. */
const STRETCH_SECONDS = 0.01;
const UPDATE_SECONDS = 0.05;
/** The start and end of what `fixed` learns from count for less, so that it matters little where in the bar they fall. */
const TAPER_SHARE = 0.25;
/** `follow` goes by the present period of this length, and fades out the one before. */
const FOLLOW_SECONDS = 1.6;
/**
 * A hit heard alone asks for more gain than the music around it will. So a gain may lag by this share of its decibels on
 * the way up, and settles from there. On the way down it lags only by enough to smooth a steady beat.
 */
const MAX_RISE_LAG = 0.4;
const MAX_FALL_LAG_DB = 0.6;
const SETTLING_SECONDS = 0.7;

/** These glide slowly, and the trim must keep pace. */
function bandsHaveMoved(a: Parameters, b: Parameters): boolean {
  const gainsDiffer = a.lowGain !== b.lowGain || a.midGain !== b.midGain || a.highGain !== b.highGain;
  return a.split && b.split && (gainsDiffer || a.splitLow !== b.splitLow || a.splitHigh !== b.splitHigh);
}

/** Learns a profile of the input, and from it predicts the gains that keep the output as loud at any settings. */
export class AutoGain {
  readonly channels: ChannelLevel[] = [];
  /** How much sound the channels' profiles stand for. It is 0 until something has been learnt. */
  profileSeconds: f64 = 0;
  private heardSeconds: f64 = 0;
  private heldSeconds: f64 = 0;
  private recentSeconds: f64 = 0;
  private secondsToLearn: f64 = MATCH_SECONDS;
  private stretchFrames: i32 = 0;
  private isHeld: boolean = false;
  private isOutdated: boolean = true;
  private trimSlowness: i32 = 1;
  /** Until the glides from the last change have ended, the output does not show what the settings do. */
  private glidingFrames: i32 = 0;
  private readonly parameters: Parameters;
  private readonly solver: GainSolver;
  /** For each pair of channels: two inputs, then two outputs. */
  private readonly sums: KWeightedSums[] = [];

  constructor(
    private readonly sampleRate: f64,
    channels: i32,
    designs: Designs,
    private readonly inputGain: Glide,
  ) {
    const parameters = new Parameters();
    this.parameters = parameters;
    this.solver = new GainSolver(new LoudnessModel(new Responses(sampleRate, designs.emphases), parameters));
    for (let c = 0; c < channels; c++) this.channels.push(new ChannelLevel(sampleRate));
    for (let c = 0; c < channels; c += 2) this.sums.push(new KWeightedSums(new KWeighting(sampleRate)));
  }

  /** Whether a fixed gain is waiting for sound, or learning from it. */
  get isMatching(): boolean {
    return !this.isHeld && !this.isFollowing;
  }

  get matchProgress(): f64 {
    return this.isMatching ? this.heardSeconds / this.secondsToLearn : 1;
  }

  private get isFollowing(): boolean {
    return this.parameters.autoGainMode === AutoGainMode.follow;
  }

  /** It allocates. */
  makeupsOf(band: i32): Bus {
    const makeups = new StaticArray<Track>(this.channels.length);
    for (let c = 0; c < makeups.length; c++) makeups[c] = this.channels[c].gains[band].track;
    return makeups;
  }

  configure(next: Parameters): void {
    const isNewMode = next.autoGainMode !== this.parameters.autoGainMode;
    if (bandsHaveMoved(this.parameters, next)) this.trimSlowness = BAND_SLOWNESS;
    this.parameters.values.set(next.values);
    this.solver.model.configure();
    this.isOutdated = true;
    this.glidingFrames = BAND_SLOWNESS * glideFrames(this.sampleRate);
    if (!isNewMode) return;
    // From `follow`, the gain stays where it is.
    if (!this.isFollowing && this.heldSeconds > 0) this.hold();
    else this.learn(MATCH_SECONDS);
  }

  /** The gain that was held stays until there is sound, which is then learnt. */
  reset(): void {
    this.learn(MATCH_SECONDS);
    this.profileSeconds = this.heldSeconds;
    for (let c = 0; c < this.channels.length; c++) {
      this.channels[c].profile.set(this.channels[c].held);
      if (this.heldSeconds === 0) this.channels[c].offsetsDb.fill(0);
    }
    this.jump();
  }

  /** Learns anew from so much sound. */
  learn(seconds: f64): void {
    this.isHeld = false;
    this.secondsToLearn = seconds;
    this.heardSeconds = this.recentSeconds = 0;
    this.stretchFrames = 0;
    for (let pair = 0; pair < this.sums.length; pair++) this.sums[pair].reset();
    for (let c = 0; c < this.channels.length; c++) {
      this.channels[c].analyser.reset();
      this.channels[c].heard.fill(0);
      this.channels[c].clearRecent();
    }
  }

  /** Keeps the present profiles. `follow` goes on from them. */
  hold(): void {
    this.learn(MATCH_SECONDS);
    for (let c = 0; c < this.channels.length; c++) this.channels[c].held.set(this.channels[c].profile);
    this.heldSeconds = this.profileSeconds;
    this.isHeld = !this.isFollowing && this.heldSeconds > 0;
    this.isOutdated = true;
  }

  /** Puts the gains where the profiles want them, with no glide. */
  jump(): void {
    this.setGains(false);
    this.glidingFrames = 0;
    for (let c = 0; c < this.channels.length; c++)
      for (let i = 0; i < GAINS; i++) this.channels[c].gains[i].jumpToTarget();
  }

  /** Before the bands: moves the gains, and takes in the signal that is to be matched. */
  listen(input: Bus, envelopes: Bus, frames: i32): void {
    if (this.isOutdated) this.setGains(false);
    for (let c = 0; c < input.length; c++) {
      const channel = this.channels[c];
      for (let i = 0; i < GAINS; i++) channel.gains[i].advance(frames);
      if (this.isHeld) continue;
      channel.analyser.process(input[c], envelopes[c], frames);
      channel.input.copy(input[c], frames);
    }
  }

  /** After them: measures their sum, and trims it in place. */
  trim(sum: Bus, frames: i32): void {
    const channels = this.channels;
    for (let c = 0; c < sum.length && !this.isHeld; c += 2)
      this.sums[c >> 1].add(
        channels[c].input,
        channels[min(c + 1, sum.length - 1)].input,
        sum[c],
        partnerOf(sum, c),
        frames,
      );
    for (let c = 0; c < sum.length; c++) {
      const trim = channels[c].gains[TRIM];
      if (!trim.isUnity) sum[c].multiply(trim.track, frames);
    }
    if (!this.isHeld) this.stretchFrames += frames;
  }

  tick(): void {
    if (this.stretchFrames + CHUNK_FRAMES / 2 < STRETCH_SECONDS * this.sampleRate) return;
    const isSound = this.endStretch();
    const isComplete =
      this.heardSeconds + STRETCH_SECONDS >= (this.isFollowing ? FOLLOW_SECONDS : this.secondsToLearn);
    // The first hit is seen sooner, so that it does not get the gain of other music.
    const isDue = isComplete || !isSound || this.recentSeconds >= min(UPDATE_SECONDS, this.heardSeconds / 4);
    if (this.recentSeconds === 0 || !isDue) return;
    this.updateProfiles();
    this.setGains(true);
    this.recentSeconds = 0;
    if (!isComplete) return;
    if (this.isFollowing) return this.startPeriod();
    for (let c = 0; c < this.channels.length; c++) this.channels[c].offsetsDb.fill(0);
    this.hold();
  }

  /** Returns whether it had any sound. */
  private endStretch(): boolean {
    const seconds = (this.stretchFrames as f64) / this.sampleRate;
    let power = 0.0;
    for (let c = 0; c < this.channels.length; c++) {
      this.channels[c].analyser.finish(this.stretchFrames, this.inputGain.value);
      power = max(power, this.channels[c].analyser.cell[Cell.energy] / seconds);
    }
    const isSound = power > MIN_POWER && power < MAX_POWER;
    for (let c = 0; c < this.channels.length && isSound; c++) {
      const channel = this.channels[c];
      if (channel.analyser.cell[Cell.energy] > 1e-14) addCell(channel.recent, channel.analyser.cell);
      channel.recentInput += this.sums[c >> 1].weighted.at(c & 1);
      channel.recentOutput += this.sums[c >> 1].weighted.at(2 + (c & 1));
    }
    if (isSound) this.heardSeconds += seconds;
    if (isSound) this.recentSeconds += seconds;
    for (let pair = 0; pair < this.sums.length; pair++) this.sums[pair].restart();
    this.stretchFrames = 0;
    return isSound;
  }

  private updateProfiles(): void {
    const remembers = this.isFollowing && this.heldSeconds > 0;
    const heldShare = remembers ? max(0, FOLLOW_SECONDS - this.heardSeconds) / this.heldSeconds : 0;
    const progress = this.isFollowing
      ? 0
      : (this.heardSeconds - this.recentSeconds / 2) / this.secondsToLearn;
    const weight = progress > 0 ? within(min(progress, 1 - progress) / TAPER_SHARE, 0.01, 1) : 1;
    this.profileSeconds = this.heardSeconds + heldShare * this.heldSeconds;
    const isComparable =
      this.glidingFrames === 0 && (!this.parameters.split || this.parameters.solo === Solo.off);
    this.glidingFrames = max(
      0,
      this.glidingFrames - (Math.ceil(this.recentSeconds * this.sampleRate) as i32),
    );
    for (let c = 0; c < this.channels.length; c++) {
      const channel = this.channels[c];
      if (isComparable) this.solver.check(channel);
      for (let i = 0; i < PROFILE_LENGTH; i++) {
        channel.heard[i] += weight * channel.recent[i];
        channel.profile[i] = channel.heard[i] + heldShare * channel.held[i];
      }
      channel.clearRecent();
    }
  }

  private startPeriod(): void {
    for (let c = 0; c < this.channels.length; c++) {
      this.channels[c].held.set(this.channels[c].heard);
      this.channels[c].heard.fill(0);
    }
    this.heldSeconds = this.heardSeconds;
    this.heardSeconds = 0;
  }

  /** The gains go with a knob at once, and settle after new sound. */
  private setGains(isNewSound: boolean): void {
    const solver = this.solver;
    const width = this.channels.length === 2 && this.parameters.link !== Link.off ? 2 : 1;
    const lagShare = Math.exp(-this.recentSeconds / SETTLING_SECONDS);
    for (let c = 0; c < this.channels.length; c++) {
      if (c % width === 0) solver.solve(this.channels, c, width);
      const channel = this.channels[c];
      for (let i = 0; i < GAINS; i++) {
        const wantedDb = solver.wantedDb[i];
        const lagDb = lagShare * (channel.wantedDb[i] + channel.offsetsDb[i] - wantedDb);
        if (isNewSound) channel.offsetsDb[i] = within(lagDb, -MAX_RISE_LAG * abs(wantedDb), MAX_FALL_LAG_DB);
        channel.wantedDb[i] = wantedDb;
        const isOff = !this.parameters.autoGain || (i === TRIM && solver.isTransparent);
        channel.targets[i] = isOff ? 1 : dbToGain(wantedDb + channel.offsetsDb[i]);
        channel.gains[i].setTarget(channel.targets[i], i === TRIM ? this.trimSlowness : 1);
      }
    }
    this.isOutdated = false;
    this.trimSlowness = 1;
  }
}
