import { Parameters } from '../../generated/parameters';
import {
  CHUNK_FRAMES,
  framesIn,
  glideFrames,
  LIMITER_ATTACK_MS,
  LIMITER_DOUBLINGS,
  limiterLatency,
  poleFor,
} from '../../portable/timing';
import { Context } from '../core/context';
import { BAND_SLOWNESS, Glide, Slope } from '../core/glide';
import { dbToGain, larger } from '../core/math';
import { bounded } from '../core/safe-range';
import { Bus, createBus, Track } from '../core/track';
import { all, blend, div, mul, sub } from '../core/vector';
import { Oversampler } from '../oversampling/oversampler';
import { planFor } from '../oversampling/plan';
import { PeakWindow } from './peak-window';

/** The hold outlasts half a cycle of a bass note, so that the gain does not follow the wave. */
const HOLD_MS = 15.0;
const RELEASE_MS = 60.0;
/** Reductions are averaged as whole numbers, so that the sum comes back to exactly 0. */
const STEPS = 1073741824.0;

/** A linked look-ahead true-peak limiter. Under the ceiling it only delays. Off, it does not run. */
export class Limiter {
  /** The lowest gain since the caller last set this to 1. */
  lowestGain: f32 = 1;
  private readonly gain: Track = Track.create();
  private readonly share: Glide;
  private readonly ceiling: Glide;
  private readonly latencyFrames: i32;
  private readonly historyFrames: i32;
  private readonly delayed: Bus;
  /** For `aligned`. */
  private readonly beside: Bus;
  private readonly scratch: Track = Track.create();
  private readonly oversamplers: Oversampler[] = [];
  private readonly window: PeakWindow;
  private readonly releasePole: f64;
  private released: f64 = 0;
  /** The attack is a moving average of these. */
  private readonly reductions: Float64Array;
  private reductionSum: f64 = 0;
  private place: i32 = 0;
  private isStarting: boolean = false;
  private isFirstChunk: boolean = false;
  private isWanted: boolean = false;
  /** Switched off, it goes on until the glides that began with that have ended. */
  private readonly lingerFrames: i32;
  private framesToLinger: i32 = 0;

  constructor(private readonly context: Context) {
    const sampleRate = context.sampleRate;
    const attackFrames = framesIn(LIMITER_ATTACK_MS, sampleRate);
    const historyFrames = (limiterLatency(sampleRate) + 15) & ~15;
    this.share = context.glide();
    this.ceiling = context.glide(Slope.ratio);
    this.lingerFrames = BAND_SLOWNESS * glideFrames(sampleRate);
    this.latencyFrames = limiterLatency(sampleRate);
    this.historyFrames = historyFrames;
    this.delayed = createBus(context.channels, CHUNK_FRAMES, historyFrames);
    this.beside = createBus(context.channels, CHUNK_FRAMES, historyFrames);
    this.window = new PeakWindow(attackFrames + (HOLD_MS * sampleRate) / 1000);
    this.releasePole = poleFor(RELEASE_MS, sampleRate);
    this.reductions = new Float64Array(attackFrames);
    for (let c = 0; c < context.channels; c++)
      this.oversamplers.push(new Oversampler(planFor(LIMITER_DOUBLINGS)));
  }

  get isRunning(): boolean {
    return !this.share.isOff;
  }

  /** Whether it has been switched on, and does not yet hold the ceiling. */
  get isFadingIn(): boolean {
    return this.isWanted && this.share.value < 1;
  }

  configure(p: Parameters): void {
    if (this.share.value === 0) this.isStarting = true;
    if (this.isWanted && !p.limiter) this.framesToLinger = this.lingerFrames;
    this.isWanted = p.limiter;
    if (p.limiter) this.share.setTarget(1);
    this.ceiling.setTarget(dbToGain(p.ceiling));
  }

  reset(): void {
    this.share.setTarget(this.isWanted ? 1 : 0);
    this.share.jumpToTarget();
    this.framesToLinger = 0;
    this.lowestGain = 1;
    this.clear();
  }

  tick(): void {
    if (this.isWanted || this.framesToLinger <= 0) return;
    this.framesToLinger -= CHUNK_FRAMES;
    if (this.framesToLinger > 0) return;
    this.share.setTarget(0);
    this.context.wake();
  }

  /** In place. */
  process(signal: Bus, frames: i32): void {
    if (!this.isRunning) return;
    this.isFirstChunk = this.isStarting;
    if (this.isStarting) this.startFrom(signal);
    this.findExcess(signal, frames);
    this.window.process(this.gain, frames);
    this.easeReduction(frames);
    const gain = this.gain;
    const share = this.share.track;
    this.lowestGain = gain.lowest(this.lowestGain, frames);
    for (let c = 0; c < signal.length; c++) {
      const track = signal[c];
      const late = this.delayed[c].delayed(this.latencyFrames);
      this.delayed[c].copy(track, frames);
      for (let i = 0; i < frames; i += 4)
        track.setFour(i, blend(track.four(i), mul(late.four(i), gain.four(i)), share.four(i)));
      this.delayed[c].keepHistory(this.historyFrames, frames);
    }
  }

  /** After `process`, once for each channel: another signal, in time with the limited one. It lasts until the next call. */
  aligned(channel: i32, track: Track, frames: i32): Track {
    if (!this.isRunning) return track;
    const line = this.beside[channel];
    if (this.isFirstChunk) this.fillPast(line, track.at(0));
    line.copy(track, frames);
    this.scratch.crossfade(track, line.delayed(this.latencyFrames), this.share.track, frames);
    line.keepHistory(this.historyFrames, frames);
    return this.scratch;
  }

  /** Silence, once the release has ended. */
  skip(frames: i32): void {
    if (this.isRunning) this.window.skip(frames);
  }

  private clear(): void {
    this.isStarting = false;
    this.window.reset();
    this.reductions.fill(0);
    this.released = this.reductionSum = 0;
    for (let c = 0; c < this.delayed.length; c++) {
      this.fillPast(this.delayed[c], 0);
      this.fillPast(this.beside[c], 0);
      this.oversamplers[c].start(planFor(LIMITER_DOUBLINGS));
    }
  }

  /** Switched on in the middle of a sound, its delay starts full of that sound's value, so that no step comes out of it. */
  private startFrom(signal: Bus): void {
    this.clear();
    for (let c = 0; c < signal.length; c++) this.fillPast(this.delayed[c], signal[c].at(0));
  }

  private fillPast(line: Track, sample: f32): void {
    line.delayed(this.historyFrames).fill(sample, this.historyFrames);
  }

  /** The share that must be taken off each true peak to meet the ceiling. */
  private findExcess(signal: Bus, frames: i32): void {
    const peaks = this.gain;
    const input = this.scratch;
    peaks.fill(0, frames);
    for (let c = 0; c < signal.length; c++) {
      const oversampler = this.oversamplers[c];
      for (let i = 0; i < frames; i += 4) input.setFour(i, bounded(signal[c].four(i)));
      oversampler.upsample(input, frames);
      for (let phase = 0; phase < 1 << LIMITER_DOUBLINGS; phase++)
        peaks.raiseTo(oversampler.upsampled(phase), frames);
      oversampler.endChunk(frames);
    }
    for (let i = 0; i < frames; i += 4) {
      const ceiling = this.ceiling.track.four(i);
      peaks.setFour(i, sub(all(1), div(ceiling, f32x4.pmax(ceiling, peaks.four(i)))));
    }
  }

  /** Turns held reductions into a gain: a release, and then the moving average. */
  private easeReduction(frames: i32): void {
    const gain = this.gain;
    const reductions = this.reductions;
    const length = reductions.length;
    const scale = 1 / (STEPS * length);
    let released = this.released;
    let sum = this.reductionSum;
    let place = this.place;
    for (let i = 0; i < frames; i++) {
      // The small step brings the release to its end.
      released = larger(gain.at(i), this.releasePole * released - 1e-7);
      const whole = Math.ceil(released * STEPS);
      sum += whole - reductions[place];
      reductions[place] = whole;
      if (++place === length) place = 0;
      gain.set(i, larger(0, 1 - sum * scale) as f32);
    }
    this.released = released;
    this.reductionSum = sum;
    this.place = place;
  }
}
