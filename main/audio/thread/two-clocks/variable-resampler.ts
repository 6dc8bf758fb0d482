import { sinc } from '../../../../dsp/core/math.js';
import { kaiser } from '../../../../dsp/portable/kaiser.js';

/** With these, 44.1 kHz is flat to 20 kHz and its images are 90 dB down. */
const [HALF_TAPS, KAISER_BETA] = [32, 9.2];
/** The kernel is stored at so many positions between two samples, and interpolated between them. */
const PHASES = 256;

/** A windowed-sinc resampler of interleaved audio, whose ratio may change. At a step of exactly 1 it is bit-exact. */
export class VariableResampler {
  /** How many input frames it has been given. */
  written = 0;
  /** The input frame that the next output frame falls on. It may be set. */
  position = 0;
  /** Input frames per output frame. It may be set, and is reached in the course of the next `read`. */
  step = NaN;
  /** How far it reads to each side of its position. */
  readonly halfTaps: number;
  /** A field that starts as `undefined` would box every number that it is given. */
  private lastStep = NaN;
  private readonly capacity: number;
  /** A ring whose start is repeated after its end, so that no kernel wraps. */
  private readonly history: Float32Array;
  private readonly kernels: Float32Array;
  private readonly kernel: Float32Array;

  /** Only the channels in `filtered` are for listening. The others get the nearest sample, which does for a meter. */
  constructor(
    nominalStep: number,
    private readonly channels: number,
    private readonly filtered: readonly number[],
    historyFrames: number,
  ) {
    this.step = this.lastStep = nominalStep;
    const stretch = Math.max(1, nominalStep);
    const half = (this.halfTaps = Math.ceil(HALF_TAPS * stretch));
    this.capacity = Math.ceil(historyFrames) + 2 * half;
    this.history = new Float32Array((this.capacity + 2 * half) * channels);
    this.kernel = new Float32Array(2 * half);
    this.kernels = Float32Array.from({ length: (PHASES + 1) * 2 * half }, (_, i) => {
      const x = (i % (2 * half)) - half + 1 - Math.floor(i / (2 * half)) / PHASES;
      const isZeroCrossing = x !== 0 && Number.isInteger(x / stretch);
      return isZeroCrossing ? 0 : (sinc(x / stretch) * kaiser(x / half, KAISER_BETA)) / stretch;
    });
  }

  write(block: Float32Array): void {
    const { history, channels, capacity } = this;
    const [ring, repeated] = [capacity * channels, 2 * this.halfTaps * channels];
    for (let i = 0, at = (this.written % capacity) * channels; i < block.length; i++) {
      // One NaN would spread over the whole kernel.
      history[at] = block[i] - block[i] === 0 ? block[i] : 0;
      if (at < repeated) history[ring + at] = history[at];
      if (++at === ring) at = 0;
    }
    this.written += block.length / channels;
  }

  /** Whether the input for so many frames is there. */
  canRead(frames: number): boolean {
    return this.position + frames * Math.max(this.step, this.lastStep) + this.halfTaps < this.written;
  }

  read(block: Float32Array): void {
    const { history, kernels, kernel, channels, capacity, halfTaps, filtered } = this;
    const taps = kernel.length;
    const stepChange = ((this.step - this.lastStep) * channels) / block.length;
    let step = this.lastStep;
    let whole = Math.floor(this.position);
    let fraction = this.position - whole;
    let first = ((((whole - halfTaps + 1) % capacity) + capacity) % capacity) | 0;
    for (let at = 0; at < block.length; at += channels) {
      const phase = (fraction * PHASES) | 0;
      const blend = fraction * PHASES - phase;
      for (let k = 0, from = phase * taps; k < taps; k++, from++)
        kernel[k] = kernels[from] + blend * (kernels[from + taps] - kernels[from]);
      for (let c = 0; c < channels; c++) block[at + c] = history[(first + halfTaps - 1) * channels + c];
      for (let n = 0; n < filtered.length; n++) {
        let sum = 0;
        for (let k = 0, from = first * channels + filtered[n]; k < taps; k++, from += channels)
          sum += kernel[k] * history[from];
        block[at + filtered[n]] = sum;
      }
      fraction += step += stepChange;
      const advance = fraction | 0;
      fraction -= advance;
      whole += advance;
      first = (first + advance) % capacity;
    }
    this.position = whole + fraction;
    this.lastStep = this.step;
  }
}
