import { dbToGain } from '../core/math.js';
import type { Track } from '../kernels/workspace.js';
import type { Saturator } from '../saturator/saturator.js';
import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';

/** The output gain, and the ducking or following that the envelope adds to it. Auto gain undoes neither. */
export class OutputStage {
  private readonly outputGain: Glide;
  private readonly envGain: Glide;
  private readonly restingLevel: Glide;
  private readonly level: Track;
  private readonly scratch: Track;

  constructor(
    private readonly context: Context,
    private readonly saturator: Saturator,
  ) {
    this.outputGain = context.glide((p) => dbToGain(p.outputGain), 'ratio');
    this.envGain = context.glide((p) => p.envGain / 100);
    // It glides on its own, or the way from ducking to following would swell through full level.
    this.restingLevel = context.glide((p) => 1 - Math.max(0, p.envGain) / 100);
    [this.level, this.scratch] = context.tracks(2);
  }

  /** Changes `signal` in place. */
  process(signal: readonly Track[], amounts: readonly Track[], frames: number): void {
    const { outputGain, envGain, restingLevel } = this;
    const { kernels } = this.context;
    if (envGain.isOff && outputGain.isUnity) return;
    const level = (envGain.isOff ? outputGain : this.level).address;
    for (let c = 0; c < signal.length; c++) {
      // The envelope is delayed like the audio, so a duck lands on the hit that caused it.
      const amount = this.saturator.aligned(amounts[c], this.scratch, frames);
      if (!envGain.isOff)
        kernels.modulateLevel(
          level,
          outputGain.address,
          restingLevel.address,
          envGain.address,
          amount,
          frames,
        );
      kernels.multiply(signal[c].address, signal[c].address, level, frames);
    }
  }
}
