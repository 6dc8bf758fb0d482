import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import { dbToGain } from '../core/math.js';
import type { Address } from '../kernels/kernels.js';
import type { Track } from '../kernels/workspace.js';
import type { AutoGain } from '../level/auto-gain.js';
import type { ParameterValues } from '../parameters/index.js';
import type { Saturator } from '../saturator/saturator.js';

/** Blends the dry signal, delayed to match, with the level-matched wet one, and sets the output level. */
export class Mixer {
  readonly output: readonly Track[];
  private readonly mix: Glide;
  private readonly bandMix: Glide;
  private readonly envMix: Glide;
  private readonly outputGain: Glide;
  private readonly envGain: Glide;
  private readonly restingLevel: Glide;
  private readonly wetShare: Track;
  private readonly level: Track;
  private readonly scratch: readonly Track[];

  constructor(
    private readonly context: Context,
    private readonly saturator: Saturator,
    private readonly autoGain: AutoGain,
    bandMixOf: (parameters: ParameterValues) => number,
  ) {
    this.output = context.tracks();
    this.mix = context.glide((p) => p.mix / 100);
    this.bandMix = context.glide(bandMixOf);
    this.envMix = context.glide((p) => p.envMix / 100);
    this.outputGain = context.glide((p) => dbToGain(p.outputGain), 'ratio');
    this.envGain = context.glide((p) => p.envGain / 100);
    // It glides on its own, or the way from ducking to following would swell through full level.
    this.restingLevel = context.glide((p) => 1 - Math.max(0, p.envGain) / 100);
    [this.wetShare, this.level, ...this.scratch] = context.tracks(5);
  }

  process(input: readonly Track[], amounts: readonly Track[], frames: number): void {
    const { saturator, scratch } = this;
    const { wet } = saturator;
    for (let a = 0; a < input.length; a += 2) {
      const b = Math.min(a + 1, input.length - 1);
      const dryA = saturator.aligned(input[a], scratch[0], frames);
      const dryB = saturator.aligned(input[b], scratch[1], frames);
      this.autoGain.measure(a, dryA, dryB, wet[a].address, wet[b].address, frames);
      this.mixChannel(a, dryA, amounts[a], frames);
      if (b > a) this.mixChannel(b, dryB, amounts[b], frames);
    }
  }

  private mixChannel(channel: number, dry: Address, amountLine: Track, frames: number): void {
    const { saturator, mix, bandMix, envMix, outputGain, envGain } = this;
    const { kernels } = this.context;
    const ownShare = (envMix.isOff ? mix : this.wetShare).address;
    const wetShare = bandMix.isUnity ? ownShare : this.wetShare.address;
    const level = (envGain.isOff ? outputGain : this.level).address;
    // The envelope is delayed like the audio, so a duck lands on the hit that caused it.
    const amount = saturator.aligned(amountLine, this.scratch[2], frames);
    if (!envMix.isOff) kernels.modulateMix(ownShare, mix.address, envMix.address, amount, frames);
    if (!bandMix.isUnity) kernels.multiply(wetShare, ownShare, bandMix.address, frames);
    if (!envGain.isOff)
      kernels.modulateLevel(
        level,
        outputGain.address,
        this.restingLevel.address,
        envGain.address,
        amount,
        frames,
      );
    kernels.mix(
      this.output[channel].address,
      dry,
      saturator.wet[channel].address,
      this.autoGain.makeups[channel].track.address,
      wetShare,
      level,
      frames,
    );
  }
}
