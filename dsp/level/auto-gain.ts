import { CHUNK_FRAMES, glideFrames } from '../core/audio.js';
import type { Track } from '../kernels/workspace.js';
import { KWeightedSums } from '../meters/k-weighted.js';
import { DEFAULT_PARAMETERS, type ParameterValues } from '../parameters/index.js';
import type { Context } from '../stage/context.js';
import { BAND_SLOWNESS, type Glide } from '../stage/glide.js';
import { ChannelLevel, GAINS, TRIM } from './channel-level.js';
import { GainSolver } from './gain-solver.js';
import { addCell, ENERGY, PROFILE_LENGTH, SECONDS } from './profile.js';

/** How much sound `fixed` learns from. */
export const MATCH_SECONDS = 3;
/** Under −50 dBFS is silence or room noise, and over +18 dBFS is a fault. Neither counts as sound. */
export const [MIN_POWER, MAX_POWER] = [1e-5, 64];
/** Sound is measured in stretches of about 10 ms, and the gains see it every 50 ms. */
const [STRETCH_SECONDS, UPDATE_SECONDS] = [0.01, 0.05];
/** Its start and end count for less, so that it matters little where in the bar they fall. */
const TAPER_SHARE = 0.25;
/** `follow` goes by the present period of this length, and fades out the one before. */
const FOLLOW_SECONDS = 1.6;
/**
 * A hit heard alone asks for more gain than the music around it will. So a gain may lag by this share of its decibels on
 * the way up, and settles from there. On the way down it lags only by enough to smooth a steady beat.
 */
const [MAX_RISE_LAG, MAX_FALL_LAG_DB, SETTLING_SECONDS] = [0.4, 0.6, 0.7];
/** These glide slowly, and the trim must keep pace. */
const BAND_IDS = ['lowGain', 'midGain', 'highGain', 'splitLow', 'splitHigh'] as const;

/** Learns a profile of the input, and from it predicts the gains that keep the output as loud at any settings. */
export class AutoGain {
  readonly channels: readonly ChannelLevel[];
  /** How much sound each of a channel's profiles stands for. Until something has been learnt, they are all 0. */
  profileSeconds = 0;
  heardSeconds = 0;
  private heldSeconds = 0;
  secondsToLearn = MATCH_SECONDS;
  private isHeld = false;
  private recentSeconds = 0;
  private stretchFrames = 0;
  private parameters: ParameterValues = DEFAULT_PARAMETERS;
  private isOutdated = true;
  private trimSlowness = 1;
  /** Until the glides from the last change have ended, the output does not show what the settings do. */
  private glidingFrames = 0;
  private readonly solver: GainSolver;
  /** For each pair of channels: two inputs, then two outputs. */
  private readonly sums: KWeightedSums[];
  private readonly inputs: readonly Track[];
  private readonly apart: readonly ChannelLevel[][];
  private readonly together: readonly (readonly ChannelLevel[])[];

  constructor(
    private readonly context: Context,
    private readonly inputGain: Glide,
  ) {
    const { workspace, sampleRate, channels } = context;
    this.channels = Array.from({ length: channels }, () => new ChannelLevel(context));
    this.apart = this.channels.map((channel) => [channel]);
    this.together = channels === 2 ? [this.channels] : this.apart;
    this.solver = new GainSolver(context);
    this.sums = Array.from({ length: (channels + 1) >> 1 }, () => new KWeightedSums(workspace, sampleRate));
    this.inputs = context.tracks();
  }

  /** Whether a fixed gain is waiting for sound, or learning from it. */
  get isMatching(): boolean {
    return !this.isHeld && this.parameters.autoGainMode === 'fixed';
  }

  configure(next: ParameterValues): void {
    const last = this.parameters;
    this.parameters = next;
    this.solver.configure(next);
    this.isOutdated = true;
    this.glidingFrames = BAND_SLOWNESS * glideFrames(this.context.sampleRate);
    if (last.split === 'on' && next.split === 'on' && BAND_IDS.some((id) => next[id] !== last[id]))
      this.trimSlowness = BAND_SLOWNESS;
    if (next.autoGainMode === last.autoGainMode) return;
    // From `follow`, the gain stays where it is.
    if (next.autoGainMode === 'fixed' && this.heldSeconds > 0) this.hold();
    else this.learn(MATCH_SECONDS);
  }

  /** The gain that was held stays until there is sound, which is then learnt. */
  reset(): void {
    this.learn(MATCH_SECONDS);
    this.profileSeconds = this.heldSeconds;
    for (const { profile, held, offsetsDb } of this.channels) {
      profile.set(held);
      if (this.heldSeconds === 0) offsetsDb.fill(0);
    }
    this.jump();
  }

  /** Learns anew from so much sound. */
  learn(seconds: number): void {
    this.isHeld = false;
    this.secondsToLearn = seconds;
    this.heardSeconds = this.recentSeconds = this.stretchFrames = 0;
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
    this.isHeld = this.parameters.autoGainMode === 'fixed' && this.heldSeconds > 0;
    this.isOutdated = true;
  }

  /** Puts the gains where the profiles want them, with no glide. */
  jump(): void {
    this.setGains(false);
    this.glidingFrames = 0;
    for (const { gains } of this.channels) for (const gain of gains) gain.jumpToTarget();
  }

  /** Before the bands: moves the gains, and takes in the signal that is to be matched. */
  listen(input: readonly Track[], envelopes: readonly Track[], frames: number): void {
    if (this.isOutdated) this.setGains(false);
    for (let c = 0; c < input.length; c++) {
      const { gains, analyser } = this.channels[c];
      for (let i = 0; i < GAINS; i++) gains[i].advance(frames);
      if (this.isHeld) continue;
      analyser.process(input[c], envelopes[c % envelopes.length], frames);
      this.inputs[c].samples.set(input[c].samples);
    }
  }

  /** After them: measures their sum, and trims it in place. */
  trim(sum: readonly Track[], frames: number): void {
    const { inputs } = this;
    for (let a = 0; a < sum.length && !this.isHeld; a += 2) {
      const b = Math.min(a + 1, sum.length - 1);
      this.sums[a >> 1].add(inputs[a].address, inputs[b].address, sum[a].address, sum[b].address, frames);
    }
    for (let c = 0; c < sum.length; c++) {
      const trim = this.channels[c].gains[TRIM];
      if (!trim.isUnity) this.context.kernels.multiply(sum[c].address, sum[c].address, trim.address, frames);
    }
    if (!this.isHeld) this.stretchFrames += frames;
  }

  tick(): void {
    if (this.stretchFrames + CHUNK_FRAMES / 2 < STRETCH_SECONDS * this.context.sampleRate) return;
    const isSound = this.endStretch();
    const isFollowing = this.parameters.autoGainMode === 'follow';
    const isComplete =
      this.heardSeconds + STRETCH_SECONDS >= (isFollowing ? FOLLOW_SECONDS : this.secondsToLearn);
    // The first hit is seen sooner, so that it does not get the gain of other music.
    const isDue =
      isComplete || !isSound || this.recentSeconds >= Math.min(UPDATE_SECONDS, this.heardSeconds / 4);
    if (this.recentSeconds === 0 || !isDue) return;
    this.updateProfiles();
    this.setGains(true);
    this.recentSeconds = 0;
    if (!isComplete) return;
    if (isFollowing) return this.startPeriod();
    for (let c = 0; c < this.channels.length; c++) this.channels[c].offsetsDb.fill(0);
    this.hold();
  }

  /** Returns whether it had any sound. */
  private endStretch(): boolean {
    const { channels } = this;
    let power = 0;
    for (let c = 0; c < channels.length; c++) {
      const { analyser } = channels[c];
      analyser.finish(this.stretchFrames, this.inputGain);
      power = Math.max(power, analyser.cell[ENERGY] / analyser.cell[SECONDS]);
    }
    const isSound = power > MIN_POWER && power < MAX_POWER;
    for (let c = 0; c < channels.length && isSound; c++) {
      const { analyser, recent } = channels[c];
      if (analyser.cell[ENERGY] > 1e-14) addCell(recent, analyser.cell);
      channels[c].recentInput += this.sums[c >> 1].weighted[c & 1];
      channels[c].recentOutput += this.sums[c >> 1].weighted[2 + (c & 1)];
      if (c > 0) continue;
      this.heardSeconds += analyser.cell[SECONDS];
      this.recentSeconds += analyser.cell[SECONDS];
    }
    for (let pair = 0; pair < this.sums.length; pair++) this.sums[pair].restart();
    this.stretchFrames = 0;
    return isSound;
  }

  private updateProfiles(): void {
    const { autoGainMode, split, solo } = this.parameters;
    const remembers = autoGainMode === 'follow' && this.heldSeconds > 0;
    const heldShare = remembers ? Math.max(0, FOLLOW_SECONDS - this.heardSeconds) / this.heldSeconds : 0;
    const progress =
      autoGainMode === 'fixed' ? (this.heardSeconds - this.recentSeconds / 2) / this.secondsToLearn : 0;
    const weight =
      progress > 0 ? Math.min(1, Math.max(0.01, Math.min(progress, 1 - progress) / TAPER_SHARE)) : 1;
    this.profileSeconds = this.heardSeconds + heldShare * this.heldSeconds;
    const isComparable = this.glidingFrames === 0 && (split === 'off' || solo === 'off');
    this.glidingFrames = Math.max(
      0,
      this.glidingFrames - Math.ceil(this.recentSeconds * this.context.sampleRate),
    );
    for (let c = 0; c < this.channels.length; c++) {
      const { profile, held, heard, recent } = this.channels[c];
      if (isComparable) this.solver.check(this.channels[c]);
      for (let i = 0; i < PROFILE_LENGTH; i++)
        profile[i] = (heard[i] += weight * recent[i]) + heldShare * held[i];
      this.channels[c].clearRecent();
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
    const { solver, parameters } = this;
    const groups = parameters.link === 'off' ? this.apart : this.together;
    const frames = glideFrames(this.context.sampleRate);
    const lagShare = Math.exp(-this.recentSeconds / SETTLING_SECONDS);
    for (let c = 0; c < this.channels.length; c++) {
      if (c < groups.length) solver.solve(groups[c]);
      const { wantedDb, offsetsDb, targets, gains } = this.channels[c];
      for (let i = 0; i < GAINS; i++) {
        if (isNewSound) {
          const lagDb = lagShare * (wantedDb[i] + offsetsDb[i] - solver.wantedDb[i]);
          offsetsDb[i] = Math.max(
            -MAX_RISE_LAG * Math.abs(solver.wantedDb[i]),
            Math.min(MAX_FALL_LAG_DB, lagDb),
          );
        }
        wantedDb[i] = solver.wantedDb[i];
        const isOff = parameters.autoGain === 'off' || (i === TRIM && solver.isTransparent);
        targets[i] = isOff ? 1 : 10 ** ((wantedDb[i] + offsetsDb[i]) / 20);
        gains[i].aimAt(targets, i, i === TRIM ? this.trimSlowness * frames : frames);
      }
    }
    this.isOutdated = false;
    this.trimSlowness = 1;
  }
}
