import { finiteOrZero, glideFrames } from '../core/audio.js';

const FLUSH_BELOW = 1e-20;

/**
 * Prepares one channel of the key: non-finite samples become 0, then an optional second-order Butterworth
 * high-pass. It is a state-variable filter, because that form stays quiet while its cutoff glides.
 */
export class KeyFilter {
  private cutoffHz = 0;
  /** tan(π · cutoff / rate), and how much of the filtered signal is heard. Both glide. */
  private tuning = 0;
  private amount = 0;
  private targetTuning = 0;
  private glideFramesLeft = 0;
  private band = 0;
  private low = 0;

  constructor(private readonly sampleRate: number) {}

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
    this.band = this.low = this.glideFramesLeft = 0;
  }

  /** Whether the high-pass does anything. */
  get isActive(): boolean {
    return this.amount > 0 || this.glideFramesLeft > 0;
  }

  process(input: Float32Array, offset: number, output: Float32Array, frames: number): void {
    for (let i = 0; i < frames; i++) output[i] = finiteOrZero(input[offset + i]);
    if (this.isActive) this.highpass(output, frames);
  }

  private highpass(samples: Float32Array, frames: number): void {
    const targetAmount = this.cutoffHz > 0 ? 1 : 0;
    let { tuning, amount, band, low, glideFramesLeft } = this;
    for (let i = 0; i < frames; i++) {
      if (glideFramesLeft > 0) {
        const left = --glideFramesLeft / (glideFramesLeft + 1);
        tuning = this.targetTuning + (tuning - this.targetTuning) * left;
        amount = targetAmount + (amount - targetAmount) * left;
      }
      const feedback = Math.SQRT2 + tuning;
      const high = (samples[i] - feedback * band - low) * (1 / (1 + tuning * feedback));
      low += 2 * tuning * (band + tuning * high);
      band += 2 * tuning * high;
      if (Math.abs(band) < FLUSH_BELOW && Math.abs(low) < FLUSH_BELOW) band = low = 0;
      samples[i] += amount * (high - samples[i]);
    }
    this.tuning = tuning;
    this.amount = amount;
    this.band = band;
    this.low = low;
    this.glideFramesLeft = glideFramesLeft;
  }
}
