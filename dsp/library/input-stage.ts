import { copyFrames, type Planes } from '../core/audio.js';
import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import { dbToGain } from '../core/math.js';
import type { Track } from '../kernels/workspace.js';

/** Brings a chunk into the workspace and applies the input gain. */
export class InputStage {
  /** The input as it came, but for NaN and infinity, which are 0. */
  readonly untouched: readonly Track[];
  readonly amplified: readonly Track[];
  readonly gain: Glide;

  constructor(private readonly context: Context) {
    this.untouched = context.delayLines();
    this.amplified = context.delayLines();
    this.gain = context.glide((p) => dbToGain(p.inputGain), 'ratio');
  }

  process(input: Planes, offset: number, frames: number): void {
    const { kernels } = this.context;
    for (let c = 0; c < input.length; c++) {
      copyFrames(input[c], offset, this.untouched[c].samples, 0, frames);
      kernels.admit(this.amplified[c].address, this.untouched[c].address, this.gain.address, frames);
    }
  }
}
