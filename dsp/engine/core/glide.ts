import { CHUNK_FRAMES } from '../../portable/timing';
import { Track } from './track';

/** `ratio` moves by equal factors, which is a straight line in decibels or octaves. */
export enum Slope {
  linear,
  ratio,
}

/** Cutoffs and band gains glide this much slower. A filter that moves turns the phase, and a fast turn is a chirp. */
export const BAND_SLOWNESS = 5;

/** A value that moves smoothly to its target, as a track. At rest the track is filled once, and then costs nothing. */
export class Glide {
  readonly track: Track = Track.create();
  value: f64 = 0;
  /** Whether the value changes within the present chunk. */
  isMoving: boolean = false;
  private target: f64 = 0;
  private factor: f64 = 1;
  private step: f64 = 0;
  private framesLeft: i32 = 0;

  constructor(
    private readonly frames: i32,
    private readonly slope: Slope,
  ) {}

  /** Whether the present chunk is all zeros, so that the stage it feeds can be skipped. */
  get isOff(): boolean {
    return !this.isMoving && this.value === 0;
  }

  get isUnity(): boolean {
    return !this.isMoving && this.value === 1;
  }

  setTarget(target: f64, slowness: i32 = 1): void {
    // A target that differs only by rounding must not stretch the glide that is under way.
    if (abs(target - this.target) <= 1e-12 * abs(target)) return;
    const frames = max(slowness * this.frames, this.framesLeft);
    this.factor = this.slope === Slope.ratio ? Math.pow(target / this.value, 1 / (frames as f64)) : 1;
    this.step = this.slope === Slope.ratio ? 0 : (target - this.value) / frames;
    this.target = target;
    this.framesLeft = frames;
  }

  jumpToTarget(): void {
    this.value = this.target;
    this.framesLeft = 0;
    this.isMoving = false;
    this.track.fill(this.value as f32, CHUNK_FRAMES);
  }

  /** The last step lands exactly on the target. */
  advance(frames: i32): void {
    if (this.framesLeft === 0) {
      if (this.isMoving) this.jumpToTarget();
      return;
    }
    const track = this.track;
    let value = this.value;
    for (let i = 0; i < frames; i++) {
      value = i + 1 < this.framesLeft ? value * this.factor + this.step : this.target;
      track.set(i, value as f32);
    }
    this.value = value;
    this.isMoving = true;
    this.framesLeft = max(0, this.framesLeft - frames);
  }
}
