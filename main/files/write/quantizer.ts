import { noiseSource } from '../../../dsp/core/math.js';

/** Rounds samples to integers, with triangular dither at 16 bits. */
export class Quantizer {
  private readonly fullScale: number;
  private readonly noise = noiseSource(1);
  private integers = new Int32Array(0);

  constructor(private readonly bits: number) {
    this.fullScale = 2 ** (bits - 1);
  }

  /** The result is valid until the next call. */
  quantize(samples: Float32Array): Int32Array {
    const { fullScale, noise } = this;
    if (this.integers.length !== samples.length) this.integers = new Int32Array(samples.length);
    const { integers } = this;
    // Samples that are already 16-bit need no dither, which keeps bypass exact.
    const dithers = this.bits === 16 && samples.some((sample) => !Number.isInteger(sample * fullScale));
    for (let i = 0; i < samples.length; i++) {
      // Digital silence gets none, even beside sound.
      const dither = dithers && samples[i] !== 0 ? (noise() + noise()) / 2 : 0;
      integers[i] = Math.max(
        -fullScale,
        Math.min(fullScale - 1, Math.floor(samples[i] * fullScale + dither + 0.5)),
      );
    }
    return integers;
  }
}
