import { CHUNK_FRAMES } from '../core/audio.js';
import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import { dbToGain } from '../core/math.js';
import type { Address } from '../kernels/kernels.js';
import { KWeightedSums } from '../meters/k-weighted.js';
import type { ParameterValues } from '../parameters/index.js';
import { LevelMemory, SLOTS } from './level-memory.js';
import { LEVEL_BINS, LossModel, LOWEST_POWER } from './loss-model.js';
import { Makeup } from './makeup.js';

/** How far back `follow` looks, and how long `fixed` listens. */
export const MATCH_SECONDS = 3;
/** Under −90 dBFS there is nothing to learn from, so the gain holds still. */
export const SILENT_POWER = 1e-9;
const MOST_DB = 18;
const LEVEL_SECONDS = 0.005;
const DB_PER_LOG_POWER = 10 / Math.LN10;

/** Beside the drive: what the loss model takes into account, and what changes the loss in ways that it cannot tell. */
const PREDICTED = ['style', 'inputGain', 'sensitivity', 'envDrive', 'bias'] as const;
const UNSURE = ['style', 'inputGain', 'envDrive', 'focus', 'split'] as const;

/** Channels that share one gain. */
type Group = readonly number[];

/**
 * The makeup gain that matches wet to dry in K-weighted power: over the last 3 s, or once and for all. When the
 * sound changes, the gain follows at once by prediction, and measurement then corrects it.
 */
export class AutoGain {
  readonly makeups: readonly Makeup[];
  private readonly enabled: Glide;
  /** For each pair of channels. The lanes are two dry signals, then two wet ones. */
  private readonly sums: KWeightedSums[];
  private readonly memories: readonly LevelMemory[];
  private readonly model: LossModel;
  private readonly apart: readonly Group[];
  private readonly together: readonly Group[];
  private groups: readonly Group[];
  private readonly slotTicks: number;
  private readonly levelPole: number;
  private sound: ParameterValues | undefined;

  private position = 0;
  private ticksInSlot = 0;
  private isFixed = false;
  /** Ticks with sound in them: since the reset, and since a fixed gain began to be learnt. */
  private heardTicks = 0;
  private learntTicks = 0;
  private ticksToLearn = 0;

  constructor(
    private readonly context: Context,
    private readonly inputGain: Glide,
    private readonly driveDbOf: (parameters: ParameterValues) => number,
  ) {
    const { workspace, sampleRate, channels } = context;
    this.makeups = Array.from({ length: channels }, () => new Makeup(workspace, sampleRate));
    this.memories = this.makeups.map(() => new LevelMemory());
    this.enabled = context.glide((p) => (p.autoGain === 'on' ? 1 : 0));
    this.model = new LossModel(sampleRate);
    this.sums = Array.from(
      { length: Math.ceil(channels / 2) },
      () => new KWeightedSums(workspace, sampleRate),
    );
    this.groups = this.apart = this.makeups.map((_, c) => [c]);
    this.together = channels === 2 ? [[0, 1]] : this.apart;
    this.slotTicks = Math.floor(sampleRate / 10 / CHUNK_FRAMES);
    this.levelPole = Math.exp(-CHUNK_FRAMES / (LEVEL_SECONDS * sampleRate));
  }

  /** Whether a fixed gain is still being learnt. */
  get isLearning(): boolean {
    return this.isFixed && this.learntTicks < this.ticksToLearn;
  }

  get isHeld(): boolean {
    return this.isFixed && !this.isLearning;
  }

  configure(next: ParameterValues): void {
    const last = this.sound;
    const driveDb = this.driveDbOf(next);
    const isDriveNew = !last || driveDb !== this.driveDbOf(last);
    this.sound = next;
    this.groups = next.link === 'off' ? this.apart : this.together;
    // A band that is driven harder than the whole can be loses that much more.
    for (const makeup of this.makeups) makeup.mostDb = MOST_DB + Math.max(0, driveDb - next.drive);
    if (isDriveNew || PREDICTED.some((id) => next[id] !== last[id])) this.model.aimAt(next, driveDb);
    if (isDriveNew || UNSURE.some((id) => next[id] !== last[id])) {
      for (const memory of this.memories) memory.distrust();
      for (const makeup of this.makeups) makeup.hurry();
    }

    const wasFixed = this.isFixed;
    this.isFixed = next.autoGainMode === 'fixed';
    if (!this.isFixed || wasFixed) return;
    if (this.heardTicks < SLOTS * this.slotTicks) this.learn(MATCH_SECONDS);
    else this.holdPresentGain();
  }

  /** `position` is how far the stream is past its last tick. */
  reset(position: number): void {
    this.position = position;
    this.ticksInSlot = this.heardTicks = 0;
    for (const sums of this.sums) sums.reset();
    for (const memory of this.memories) memory.clear();
    for (const makeup of this.makeups) {
      makeup.wantedDb = 0;
      makeup.jumpToWanted();
    }
    this.model.jumpToTarget();
    this.learn(MATCH_SECONDS);
  }

  /** Learns the fixed gain anew, from so much sound. */
  learn(seconds: number): void {
    for (const memory of this.memories) memory.clearTotal();
    this.learntTicks = 0;
    this.ticksToLearn = Math.min(2 ** 30 - 1, Math.ceil((seconds * this.context.sampleRate) / CHUNK_FRAMES));
  }

  /** Goes on from what another has learnt, with each channel's gain multiplied by its trim. */
  adopt(other: AutoGain, trims: readonly number[]): void {
    const slots = Math.max(SLOTS, other.learntTicks / this.slotTicks);
    this.memories.forEach((memory, c) => memory.adopt(other.memories[c], slots, trims[c] ?? 1));
    this.ticksToLearn = 0;
    for (const group of this.groups) this.weigh(group, true);
    for (const makeup of this.makeups) makeup.jumpToWanted();
  }

  /** Takes two channels at a time, `first` and the next. An odd one out is given as both. */
  measure(first: number, dryA: Address, dryB: Address, wetA: Address, wetB: Address, frames: number): void {
    this.sums[first >> 1].add(dryA, dryB, wetA, wetB, frames);
  }

  /** Fills each makeup's track for the present chunk. */
  process(frames: number): void {
    for (let c = 0; c < this.makeups.length; c++) {
      const { track, line } = this.makeups[c];
      this.context.kernels.makeupRamp(
        track.address,
        line.address,
        this.enabled.address,
        this.position,
        frames,
      );
    }
    this.position += frames;
  }

  /** Writes a channel's gain as it counts, which is 1 while auto gain is off. */
  report(channel: number, into: Float64Array, at: number): void {
    this.makeups[channel].report(into, at);
    into[at] = 1 + this.enabled.value * (into[at] - 1);
  }

  tick(): void {
    const { groups, makeups } = this;
    const { isLearning, isHeld } = this;
    if (this.model.isMoving) this.anticipate(isHeld);
    this.ticksInSlot++;

    let isAnyHeard = false;
    for (let g = 0; g < groups.length; g++) {
      const group = groups[g];
      let isHeard = false;
      for (let i = 0; i < group.length; i++) isHeard = this.listen(group[i], isLearning) || isHeard;
      const isInformed = this.weigh(group, isHeld);
      for (let i = 0; i < group.length; i++) {
        if (isHeld) makeups[group[i]].hold();
        else if (isHeard) makeups[group[i]].follow();
        makeups[group[i]].aim(isInformed);
      }
      isAnyHeard ||= isHeard;
    }
    if (isAnyHeard && isLearning) this.learntTicks++;
    if (isAnyHeard && this.heardTicks < SLOTS * this.slotTicks) this.heardTicks++;

    this.position = 0;
    for (let pair = 0; pair < this.sums.length; pair++) this.sums[pair].restart();
    if (this.ticksInSlot < this.slotTicks) return;
    this.ticksInSlot = 0;
    for (let c = 0; c < makeups.length; c++) this.memories[c].nextSlot();
  }

  /** Remembers a channel's tick, and returns whether it had any sound. */
  private listen(channel: number, isLearning: boolean): boolean {
    const { weighted, plain } = this.sums[channel >> 1];
    const memory = this.memories[channel];
    // Powers are taken before the input gain, so that turning it does not reweigh the past.
    const toPower = 1 / (CHUNK_FRAMES * this.inputGain.value ** 2);
    memory.tickDry = weighted[channel & 1] * toPower;
    if (memory.tickDry < SILENT_POWER) return false;
    memory.tickWet = weighted[2 + (channel & 1)] * toPower;
    const power = plain[channel & 1] * toPower;
    memory.recentPower = Math.max(power, power + this.levelPole * (memory.recentPower - power));
    const bin = Math.round(Math.log2(memory.recentPower / LOWEST_POWER));
    memory.tickBin = Math.min(LEVEL_BINS - 1, Math.max(0, bin)) | 0;
    memory.add(isLearning);
    return true;
  }

  /** Sets what a group's makeups want, and returns whether there was anything to go by. */
  private weigh(group: Group, isHeld: boolean): boolean {
    let dry = 0;
    let wet = 0;
    for (let i = 0; i < group.length; i++) {
      const memory = this.memories[group[i]];
      if (isHeld) memory.readTotal();
      else memory.read(this.ticksInSlot, this.slotTicks);
      dry += memory.dry;
      wet += memory.wet;
    }
    if (!(dry > 0 && wet > 0)) return false;
    const wantedDb = DB_PER_LOG_POWER * Math.log(dry / wet);
    for (let i = 0; i < group.length; i++) this.makeups[group[i]].wantedDb = wantedDb;
    return true;
  }

  /** Moves each gain by as much as the new sound is predicted to need. */
  private anticipate(isHeld: boolean): void {
    const { groups, makeups, model } = this;
    model.step();
    for (let g = 0; g < groups.length; g++) {
      const group = groups[g];
      this.weigh(group, isHeld);
      const beforeDb = makeups[group[0]].wantedDb;
      for (let i = 0; i < group.length; i++) this.memories[group[i]].predict(model);
      this.weigh(group, isHeld);
      for (let i = 0; i < group.length; i++)
        makeups[group[i]].gainDb += makeups[group[i]].wantedDb - beforeDb;
    }
  }

  private holdPresentGain(): void {
    this.ticksToLearn = 0;
    this.memories.forEach((memory, c) => {
      memory.read(this.ticksInSlot, this.slotTicks);
      // In a silence the window is empty, and the gain that was last learnt is the one to hold.
      memory.dry ||= SILENT_POWER;
      memory.wet = memory.dry / dbToGain(2 * this.makeups[c].gainDb);
      memory.holdWindow();
    });
  }
}
