import { Parameters } from '../../generated/parameters';
import { framesIn, poleFor } from '../../portable/timing';
import { Context } from '../core/context';
import { Glide } from '../core/glide';
import { larger } from '../core/math';
import { bounded } from '../core/safe-range';
import { Bus, Track } from '../core/track';
import { add, all, clamp, constant, div, gainsOf, mul, mulAdd, sub } from '../core/vector';
import { PeakWindow } from './peak-window';

/** Longer than half a cycle of the lowest bass note, which so has no ripple. */
const HOLD_MS = 20.0;
const LAG_MS = 15.0;
const RING_MS = 250.0;
const SMOOTHING_MS = 0.2;
/** 12 dB as a ratio, and 40 / ln 10 over each odd number. */
const LOGARITHM = memory.data<f32>([
  3.98107171, 17.3717793, 5.79059309, 3.47435586, 2.48168276, 1.9301977, 1.57925266, 1.33629071,
]);

/** A ratio in decibels, held from 0 to 12, by the series of atanh. */
function toDb(wide: v128): v128 {
  const ratio = clamp(wide, all(1), constant(LOGARITHM, 0));
  const s = div(sub(ratio, all(1)), add(ratio, all(1)));
  const ss = mul(s, s);
  let series = constant(LOGARITHM, 7);
  for (let term = 6; term > 0; term--) series = mulAdd(series, ss, constant(LOGARITHM, term));
  return mul(s, series);
}

/** A transient shaper, linked across channels, with no latency. */
export class Punch {
  private readonly punch: Glide;
  private readonly sustain: Glide;
  private readonly window: PeakWindow;
  private readonly onsets: Track = Track.create();
  private readonly tails: Track = Track.create();
  private readonly holdFrames: i32;
  private readonly holdPole: f64;
  private readonly lagPole: f64;
  private readonly ringPole: f64;
  private readonly smoothingPole: f64;
  /** The level, one that is slow to rise with it, and one that is slow to fall. */
  private peak: f64 = 0;
  private lagging: f64 = 0;
  private ringing: f64 = 0;
  /** The decibels of the onset and of the tail. */
  private smoothed: v128 = f64x2.splat(0);
  private settlingFrames: i32 = 0;
  private hasLevelMoved: boolean = false;

  constructor(context: Context) {
    const sampleRate = context.sampleRate;
    this.punch = context.glide();
    this.sustain = context.glide();
    this.holdFrames = framesIn(HOLD_MS, sampleRate);
    this.window = new PeakWindow(framesIn(HOLD_MS, sampleRate));
    this.holdPole = poleFor(HOLD_MS, sampleRate);
    this.lagPole = poleFor(LAG_MS, sampleRate);
    this.ringPole = poleFor(RING_MS, sampleRate);
    this.smoothingPole = poleFor(SMOOTHING_MS, sampleRate);
  }

  get isAtRest(): boolean {
    return this.isOff || !this.hasLevelMoved;
  }

  private get isOff(): boolean {
    return this.punch.isOff && this.sustain.isOff;
  }

  configure(p: Parameters): void {
    this.punch.setTarget(p.punch / 100);
    this.sustain.setTarget(p.sustain / 100);
    if (this.punch.value !== 0 || this.sustain.value !== 0) return;
    // Switched on in the middle of a sound, it must not take that for a hit.
    this.reset();
    this.settlingFrames = this.holdFrames;
  }

  reset(): void {
    this.window.reset();
    this.peak = this.lagging = this.ringing = 0;
    this.smoothed = f64x2.splat(0);
    this.settlingFrames = 0;
  }

  /** In place. With both amounts at 0 it does not run. */
  process(signal: Bus, frames: i32): void {
    if (this.isOff) return;
    const gain = this.onsets;
    gain.fill(0, frames);
    for (let c = 0; c < signal.length; c++) gain.raiseTo(signal[c], frames);
    this.window.process(gain, frames);
    this.findTransients(frames);
    this.findGain(frames);
    for (let c = 0; c < signal.length; c++) {
      const track = signal[c];
      for (let i = 0; i < frames; i += 4) track.setFour(i, bounded(mul(track.four(i), gain.four(i))));
    }
  }

  /** Silence, while it is at rest. */
  skip(frames: i32): void {
    if (!this.isOff) this.window.skip(frames);
  }

  /** From the held peak in `onsets`, the ratios level / lagging there and ringing / level in `tails`. */
  private findTransients(frames: i32): void {
    const onsets = this.onsets;
    let peak = this.peak;
    let lagging = this.lagging;
    let ringing = this.ringing;
    for (let i = 0; i < frames; i++) {
      // The floor keeps the peak from turning denormal, far under the 1e-5 that is added.
      peak = larger(larger(onsets.at(i), 1e-20), this.holdPole * peak);
      const level = peak + 1e-5;
      lagging = i < this.settlingFrames ? level : level - this.lagPole * larger(0, level - lagging);
      ringing = level + this.ringPole * larger(1e-20, ringing - level);
      onsets.set(i, (level as f32) / (lagging as f32));
      this.tails.set(i, (ringing as f32) / (level as f32));
    }
    this.hasLevelMoved = peak !== this.peak || lagging !== this.lagging || ringing !== this.ringing;
    this.peak = peak;
    this.lagging = lagging;
    this.ringing = ringing;
    this.settlingFrames = max(0, this.settlingFrames - frames);
  }

  /** Turns those ratios into one gain, in `onsets`. */
  private findGain(frames: i32): void {
    const onsets = this.onsets;
    const tails = this.tails;
    for (let i = 0; i < frames; i += 4) {
      onsets.setFour(i, toDb(onsets.four(i)));
      tails.setFour(i, toDb(tails.four(i)));
    }
    // Each is smoothed before its amount is applied, so that at 0 % nothing is left over.
    const keep = f64x2.splat(this.smoothingPole);
    const take = f64x2.splat(1 - this.smoothingPole);
    let smoothed = this.smoothed;
    for (let i = 0; i < frames; i++) {
      const db = f64x2.add(onsets.pair(tails, i), f64x2.splat(1e-12));
      smoothed = f64x2.add(f64x2.mul(keep, smoothed), f64x2.mul(take, db));
      onsets.setPair(tails, i, smoothed);
    }
    this.smoothed = smoothed;
    for (let i = 0; i < frames; i += 4) {
      const db = mulAdd(
        this.punch.track.four(i),
        onsets.four(i),
        mul(this.sustain.track.four(i), tails.four(i)),
      );
      onsets.setFour(i, gainsOf(db));
    }
  }
}
