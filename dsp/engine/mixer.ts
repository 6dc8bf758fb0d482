import type { Context } from '../core/context.js';
import type { Glide } from '../core/glide.js';
import { dbToGain } from '../core/math.js';
import type { Track } from '../kernels/workspace.js';
import type { AutoGain } from '../saturator/auto-gain.js';
import type { Saturator } from '../saturator/saturator.js';

/** Blends the dry signal, delayed to match, with the level-matched wet one, and sets the output level. */
export class Mixer {
  readonly output: readonly Track[];
  private readonly wetShare: Glide;
  private readonly outputGain: Glide;
  private readonly dryScratch: Track;

  constructor(
    private readonly context: Context,
    private readonly saturator: Saturator,
    private readonly autoGain: AutoGain,
  ) {
    this.output = context.tracks();
    this.wetShare = context.glide((p) => p.mix / 100);
    this.outputGain = context.glide((p) => dbToGain(p.outputGain), 'ratio');
    this.dryScratch = context.workspace.track();
  }

  process(input: readonly Track[], frames: number): void {
    const { saturator, autoGain } = this;
    for (let c = 0; c < input.length; c++) {
      const dry = saturator.aligned(input[c], this.dryScratch, frames);
      const wet = saturator.wet[c].address;
      autoGain.measure(c, dry, wet, frames);
      this.context.kernels.mix(
        this.output[c].address,
        dry,
        wet,
        autoGain.makeup.address,
        this.wetShare.address,
        this.outputGain.address,
        frames,
      );
    }
  }
}
