import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import type { Track } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';
import type { Saturator } from '../saturator/saturator.js';

/** Blends the dry signal, delayed to match, with the wet one after its makeup gain. */
export class Mixer {
  readonly output: readonly Track[];
  private readonly mix: Glide;
  private readonly bandMix: Glide;
  private readonly envMix: Glide;
  private readonly wetShare: Track;
  private readonly scratch: Track;

  constructor(
    private readonly context: Context,
    private readonly saturator: Saturator,
    private readonly makeups: readonly Glide[],
    bandMixOf: (parameters: ParameterValues) => number,
  ) {
    this.output = context.tracks();
    this.mix = context.glide((p) => p.mix / 100);
    this.bandMix = context.glide(bandMixOf);
    this.envMix = context.glide((p) => p.envMix / 100);
    [this.wetShare, this.scratch] = context.tracks(2);
  }

  process(input: readonly Track[], amounts: readonly Track[], frames: number): void {
    const { saturator, mix, bandMix, envMix, scratch } = this;
    const { kernels } = this.context;
    const ownShare = (envMix.isOff ? mix : this.wetShare).address;
    const wetShare = bandMix.isUnity ? ownShare : this.wetShare.address;
    for (let c = 0; c < input.length; c++) {
      if (!envMix.isOff)
        kernels.modulateMix(
          ownShare,
          mix.address,
          envMix.address,
          saturator.aligned(amounts[c], scratch, frames),
          frames,
        );
      if (!bandMix.isUnity) kernels.multiply(wetShare, ownShare, bandMix.address, frames);
      const dry = saturator.aligned(input[c], scratch, frames);
      kernels.mix(
        this.output[c].address,
        dry,
        saturator.wet[c].address,
        this.makeups[c].address,
        wetShare,
        frames,
      );
    }
  }
}
