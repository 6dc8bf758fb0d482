import { kaiser } from '../portable/kaiser.js';
import type { Planes } from './audio.js';
import { sinc } from './math.js';

/** With this window and length the band is flat to 45 % of the lower rate, and 95 dB down from half of it. */
const ZERO_CROSSINGS = 64;
const KAISER_BETA = 9.6;
const CUTOFF = 0.95;
/** Phases of the kernel between two samples at the lower rate. Those in between are interpolated. */
const PHASES = 512;

/** Windowed-sinc rate conversion with no delay and no state: any stretch of the result can be made on its own. */
export class Resampler {
  /** How many source frames reach an output frame, on each side. */
  private readonly reach: number;
  private readonly phases: number;
  private readonly table: Float32Array;
  private readonly kernel: Float32Array;

  constructor(
    private readonly fromRate: number,
    private readonly toRate: number,
  ) {
    const narrowing = Math.min(1, toRate / fromRate);
    const band = CUTOFF * narrowing;
    this.reach = Math.ceil(ZERO_CROSSINGS / narrowing);
    this.phases = Math.ceil(PHASES * narrowing);
    const taps = 2 * this.reach;
    this.kernel = new Float32Array(taps);
    this.table = new Float32Array((this.phases + 1) * taps).map((_, i) => {
      const distance = (i % taps) - this.reach + 1 - Math.floor(i / taps) / this.phases;
      return band * sinc(band * distance) * kaiser(distance / this.reach, KAISER_BETA);
    });
  }

  /** The source frames that `render` needs for these output frames. Near the beginning, `start` is negative. */
  sourceSpan(position: number, frames: number): { start: number; frames: number } {
    const start = Math.floor((position * this.fromRate) / this.toRate) - this.reach + 1;
    return {
      start,
      frames: Math.floor(((position + frames - 1) * this.fromRate) / this.toRate) + this.reach + 1 - start,
    };
  }

  /** `source` begins at the start of the span that `sourceSpan` gave. */
  render(source: Planes, position: number, output: Planes): void {
    const { table, kernel, fromRate, toRate } = this;
    const taps = kernel.length;
    const firstWhole = Math.floor((position * fromRate) / toRate);
    for (let i = 0; i < output[0].length; i++) {
      const exact = ((position + i) * fromRate) / toRate;
      const phase = (exact - Math.floor(exact)) * this.phases;
      const row = Math.floor(phase) * taps;
      const between = phase - Math.floor(phase);
      for (let k = 0; k < taps; k++)
        kernel[k] = table[row + k] + between * (table[row + taps + k] - table[row + k]);

      const offset = Math.floor(exact) - firstWhole;
      for (let c = 0; c < output.length; c++) {
        const samples = source[c];
        let sum = 0;
        for (let k = 0; k < taps; k++) sum += kernel[k] * samples[offset + k];
        output[c][i] = sum;
      }
    }
  }
}
