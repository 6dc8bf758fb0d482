import Fft from 'fft.js';
import { createPlanes, type Planes } from '../../dsp/core/audio.js';
import { SPECTRUM, spectrumHzAt } from '../../ipc/frame.js';

/** About this long at any rate: enough to part bass notes, and short enough to follow a beat. */
const WINDOW_SECONDS = 0.17;
/** A Hann window spreads a sine's power over this many bins' worth. */
const HANN_BANDWIDTH = 1.5;

/** The spectrum of the newest sound in a stereo signal, as the mean power of its channels. */
export class SpectrumMeter {
  private readonly fft: Fft;
  private readonly recent: Planes;
  private readonly window: Float64Array;
  /** Complex numbers, with their two parts in turn. */
  private readonly samples: Float64Array;
  private readonly bins: Float64Array;
  private readonly powers: Float64Array;
  /** In bins: where each point's share of the axis begins, and where the last one's ends. */
  private readonly edges: Float64Array;
  private oldest = 0;

  constructor(sampleRate: number) {
    const size = 2 ** Math.round(Math.log2(WINDOW_SECONDS * sampleRate));
    this.fft = new Fft(size);
    this.recent = createPlanes(2, size);
    this.window = new Float64Array(size).map((_, i) => (1 - Math.cos((2 * Math.PI * i) / size)) / size);
    this.samples = new Float64Array(2 * size);
    this.bins = new Float64Array(2 * size);
    this.powers = new Float64Array(size / 2 + 1);
    this.edges = new Float64Array(SPECTRUM.points + 1).map(
      (_, point) => (spectrumHzAt((point - 0.5) / (SPECTRUM.points - 1)) * size) / sampleRate,
    );
  }

  add([left, right]: Planes): void {
    const [recentLeft, recentRight] = this.recent;
    for (let i = 0; i < left.length; i++) {
      recentLeft[this.oldest] = left[i];
      recentRight[this.oldest] = right[i];
      this.oldest = (this.oldest + 1) & (this.window.length - 1);
    }
  }

  /** A level in dBFS for each point. A sine in both channels reads its peak level. */
  read(): Float32Array {
    this.measurePowers();
    return new Float32Array(SPECTRUM.points).map((_, point) =>
      Math.max(
        SPECTRUM.silenceDb,
        10 * Math.log10(this.powerBetween(this.edges[point], this.edges[point + 1])),
      ),
    );
  }

  /** The channels share one transform, as its two parts. A bin and its mirror then hold the power of both. */
  private measurePowers(): void {
    const { samples, bins, powers, window, oldest } = this;
    const [left, right] = this.recent;
    const mask = window.length - 1;
    for (let i = 0; i <= mask; i++) {
      samples[2 * i] = window[i] * left[(oldest + i) & mask];
      samples[2 * i + 1] = window[i] * right[(oldest + i) & mask];
    }
    this.fft.transform(bins, samples);
    for (let bin = 0; bin < powers.length; bin++) {
      const mirror = -bin & mask;
      powers[bin] =
        bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2 + bins[2 * mirror] ** 2 + bins[2 * mirror + 1] ** 2;
    }
  }

  /** The strongest bin in a range, or a blend of the two around a range that holds none. */
  private powerBetween(from: number, to: number): number {
    const first = Math.ceil(from);
    if (first >= to) {
      const share = first - (from + to) / 2;
      return this.powerAround(first - 1) ** share * this.powerAround(first) ** (1 - share);
    }
    let strongest = 0;
    for (let bin = first; bin < to; bin++) strongest = Math.max(strongest, this.powerAround(bin));
    return strongest;
  }

  /** Three bins hold a sine's power to within 0.1 dB wherever it falls. One alone can be 1.4 dB short. */
  private powerAround(bin: number): number {
    const { powers } = this;
    if (bin < 1 || bin + 1 >= powers.length) return 0;
    return (powers[bin - 1] + powers[bin] + powers[bin + 1]) / HANN_BANDWIDTH;
  }
}
