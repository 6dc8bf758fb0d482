import { glideFrames } from './timing';

const FLUSH_BELOW = 1e-20;

/** A second-order Butterworth high-pass for the key. It is a state-variable filter, which stays quiet while its cutoff glides. */
export class KeyFilter {
  cutoffHz: number = 0;
  /** tan(π · cutoff / rate), and how much of the filtered signal is heard. Both glide. */
  private tuning: number = 0;
  private amount: number = 0;
  private targetTuning: number = 0;
  private glideFramesLeft: i32 = 0;
  private band: number = 0;
  private low: number = 0;

  constructor(private readonly sampleRate: number) {}

  get isActive(): boolean {
    return this.amount > 0 || this.glideFramesLeft > 0;
  }

  /** 0 turns the high-pass off. */
  setCutoff(cutoffHz: number): void {
    if (cutoffHz === this.cutoffHz) return;
    this.cutoffHz = cutoffHz;
    if (cutoffHz > 0) this.targetTuning = Math.tan((Math.PI * cutoffHz) / this.sampleRate);
    if (this.amount === 0) {
      this.tuning = this.targetTuning;
      this.band = this.low = 0;
    }
    this.glideFramesLeft = glideFrames(this.sampleRate);
  }

  reset(): void {
    this.tuning = this.targetTuning;
    this.amount = this.cutoffHz > 0 ? 1 : 0;
    this.band = this.low = 0;
    this.glideFramesLeft = 0;
  }

  /** In place. */
  process(samples: Float32Array, frames: i32): void {
    if (!this.isActive) return;
    const targetAmount = this.cutoffHz > 0 ? 1.0 : 0.0;
    let band = this.band;
    let low = this.low;
    for (let i = 0; i < frames; i++) {
      if (this.glideFramesLeft > 0) {
        const left = (--this.glideFramesLeft as number) / (this.glideFramesLeft + 1);
        this.tuning = this.targetTuning + (this.tuning - this.targetTuning) * left;
        this.amount = targetAmount + (this.amount - targetAmount) * left;
      }
      const tuning = this.tuning;
      const feedback = Math.SQRT2 + tuning;
      const high = (samples[i] - feedback * band - low) * (1 / (1 + tuning * feedback));
      low += 2 * tuning * (band + tuning * high);
      band += 2 * tuning * high;
      if (Math.abs(band) < FLUSH_BELOW && Math.abs(low) < FLUSH_BELOW) band = low = 0;
      samples[i] = (samples[i] + this.amount * (high - samples[i])) as f32;
    }
    this.band = band;
    this.low = low;
  }
}
