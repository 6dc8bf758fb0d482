import { Parameters } from '../../generated/parameters';
import { Context } from '../core/context';
import { Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { Bus } from '../core/track';
import { mul, mulAdd } from '../core/vector';
import { Saturator } from '../saturator/saturator';

/** The output gain, and the ducking or following that the envelope adds to it. Auto gain undoes neither. */
export class Output {
  private readonly gain: Glide;
  private readonly envGain: Glide;
  /** It glides on its own, or the way from ducking to following would swell through full level. */
  private readonly restingLevel: Glide;

  constructor(
    context: Context,
    private readonly saturator: Saturator,
  ) {
    this.gain = context.glide(Slope.ratio);
    this.envGain = context.glide();
    this.restingLevel = context.glide();
  }

  configure(p: Parameters): void {
    this.gain.setTarget(dbToGain(p.outputGain));
    this.envGain.setTarget(p.envGain / 100);
    this.restingLevel.setTarget(1 - max(0, p.envGain) / 100);
  }

  /** In place. */
  process(signal: Bus, amounts: Bus, frames: i32): void {
    const gain = this.gain.track;
    for (let c = 0; c < signal.length; c++) {
      const track = signal[c];
      if (this.envGain.isOff) {
        if (!this.gain.isUnity) track.multiply(gain, frames);
        continue;
      }
      // The envelope is delayed like the audio, so a duck lands on the hit that caused it.
      const amount = this.saturator.aligned(amounts[c], frames);
      for (let i = 0; i < frames; i += 4) {
        const level = mulAdd(this.envGain.track.four(i), amount.four(i), this.restingLevel.track.four(i));
        track.setFour(i, mul(track.four(i), mul(level, gain.four(i))));
      }
    }
  }
}
