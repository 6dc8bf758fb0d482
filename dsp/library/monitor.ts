import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import type { Track } from '../kernels/workspace.js';
import type { Saturator } from '../saturator/saturator.js';

/** What is heard in the end: `listen`, and then `bypass`, which overrides it. */
export class Monitor {
  private readonly delta: Glide;
  private readonly detector: Glide;
  private readonly bypass: Glide;
  private readonly scratch: Track;

  constructor(
    private readonly context: Context,
    private readonly saturator: Saturator,
  ) {
    this.delta = context.glide((p) => (p.listen === 'delta' ? 1 : 0));
    this.detector = context.glide((p) => (p.listen === 'detector' ? 1 : 0));
    this.bypass = context.glide((p) => (p.bypass === 'on' ? 1 : 0));
    this.scratch = context.workspace.track();
  }

  /** Changes `output` in place. */
  process(
    output: readonly Track[],
    untouched: readonly Track[],
    key: readonly Track[],
    frames: number,
  ): void {
    const { saturator, scratch, delta, detector, bypass } = this;
    const { kernels } = this.context;
    for (let c = 0; c < output.length; c++) {
      const out = output[c].address;
      if (!delta.isOff)
        kernels.subtract(out, saturator.aligned(untouched[c], scratch, frames), delta.address, frames);
      if (!detector.isOff)
        kernels.crossfade(
          out,
          out,
          saturator.aligned(key[c % key.length], scratch, frames),
          detector.address,
          frames,
        );
      if (!bypass.isOff)
        kernels.crossfade(out, out, saturator.aligned(untouched[c], scratch, frames), bypass.address, frames);
    }
  }
}
