import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import { dbToGain } from '../core/math.js';
import { delayedBy, DelayLines, type Doubles, type Track } from '../kernels/workspace.js';
import { latencyFramesAt, Oversampler } from '../oversampling/oversampler.js';
import { PeakWindow } from './peak-window.js';

/** At 4×, a peak near 20 kHz can still fall half a decibel between the samples. */
const FACTOR = 8;
const ATTACK_MS = 2;
/** The hold outlasts half a cycle of a bass note, so that the gain does not follow the wave. */
const HOLD_MS = 15;
const RELEASE_MS = 60;
/** The gain is down this many frames before a peak, since a peak between samples is made by its neighbours. */
const GUARD_FRAMES = 3;

const attackFramesAt = (sampleRate: number): number => Math.round((ATTACK_MS * sampleRate) / 1000);

/** The way up to the true peaks, and the attack: 125 frames at 48 kHz. */
export const limiterLatencyAt = (sampleRate: number): number =>
  latencyFramesAt(FACTOR) / 2 + attackFramesAt(sampleRate) + GUARD_FRAMES;

/** A linked look-ahead true-peak limiter. Under the ceiling, or bypassed, it only delays. Off, it does not run. */
export class Limiter {
  /** What the latest chunk was multiplied by, while it runs. */
  readonly gain: Track;
  private readonly share: Glide;
  private readonly ceiling: Glide;
  private readonly bypass: Glide;
  private readonly latencyFrames: number;
  private readonly oversamplers: Oversampler[];
  private readonly window: PeakWindow;
  private readonly easing: Doubles;
  private readonly lines: DelayLines;
  private readonly delayed: readonly Track[];
  private readonly limited: Track;
  private readonly unity: Track;
  private isStarting = false;

  constructor(private readonly context: Context) {
    const { workspace, sampleRate, channels } = context;
    const attackFrames = attackFramesAt(sampleRate);
    this.share = context.glide((p) => (p.limiter === 'on' ? 1 : 0));
    this.ceiling = context.glide((p) => dbToGain(p.ceiling), 'ratio');
    this.bypass = context.glide((p) => (p.bypass === 'on' ? 1 : 0));
    this.latencyFrames = limiterLatencyAt(sampleRate);
    this.oversamplers = Array.from({ length: channels }, () => new Oversampler(workspace, FACTOR));
    this.window = new PeakWindow(workspace, attackFrames + (HOLD_MS * sampleRate) / 1000);
    this.easing = workspace.doubles([
      Math.exp(-1000 / (RELEASE_MS * sampleRate)),
      ...new Array<number>(3 + attackFrames).fill(0),
    ]);
    new Int32Array(workspace.buffer, this.easing.address + 24, 1)[0] = attackFrames;
    this.lines = new DelayLines(workspace, channels, 16 * Math.ceil(this.latencyFrames / 16));
    this.delayed = this.lines.addMany(channels);
    [this.gain, this.limited, this.unity] = context.tracks(3);
    this.unity.samples.fill(1);
  }

  get isRunning(): boolean {
    return !this.share.isOff;
  }

  configure(): void {
    if (this.share.value === 0) this.isStarting = true;
  }

  reset(): void {
    this.isStarting = false;
    this.window.clear();
    this.lines.clear();
    this.easing.values.fill(0, 1, 3).fill(0, 4);
    for (let c = 0; c < this.oversamplers.length; c++) this.oversamplers[c].clear();
  }

  /** Changes `signal` in place. */
  process(signal: readonly Track[], frames: number): void {
    if (!this.isRunning) return;
    const { gain, limited, delayed } = this;
    const { kernels } = this.context;
    if (this.isStarting) this.startFrom(signal);
    this.findGain(signal, frames);
    for (let c = 0; c < signal.length; c++) {
      delayed[c].samples.set(signal[c].samples);
      kernels.multiply(
        limited.address,
        delayedBy(delayed[c].address, this.latencyFrames),
        gain.address,
        frames,
      );
      kernels.crossfade(signal[c].address, signal[c].address, limited.address, this.share.address, frames);
    }
    this.lines.advance(frames);
  }

  /** Switched on in the middle of a sound, its delay starts full of that sound's value, so that no step comes out of it. */
  private startFrom(signal: readonly Track[]): void {
    this.reset();
    for (let c = 0; c < signal.length; c++) this.lines.fillPast(c, signal[c].samples);
  }

  private findGain(signal: readonly Track[], frames: number): void {
    const { gain } = this;
    const { kernels } = this.context;
    gain.samples.fill(0);
    for (let c = 0; c < signal.length; c++) {
      const oversampler = this.oversamplers[c];
      kernels.amplify(oversampler.input.address, signal[c].address, this.unity.address, frames);
      kernels.dropSubaudible(oversampler.input.address, oversampler.input.address, frames);
      oversampler.upsample(frames);
      for (let phase = 0; phase < FACTOR; phase++)
        kernels.raiseTo(gain.address, oversampler.upsampled[phase], frames);
      oversampler.advance(frames);
    }
    kernels.excessOver(gain.address, this.ceiling.address, frames);
    this.window.process(gain, frames);
    kernels.easeReduction(gain.address, this.easing.address, frames);
    if (!this.bypass.isOff)
      kernels.crossfade(gain.address, gain.address, this.unity.address, this.bypass.address, frames);
  }
}
