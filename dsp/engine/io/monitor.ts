import { Listen, Parameters } from '../../generated/parameters';
import { Context } from '../core/context';
import { Glide } from '../core/glide';
import { bounded } from '../core/safe-range';
import { Bus } from '../core/track';
import { mul, sub } from '../core/vector';
import { Saturator } from '../saturator/saturator';

/** `listen`: the output, what the effect has changed, or the key. */
export class Monitor {
  private readonly delta: Glide;
  private readonly detector: Glide;

  constructor(
    context: Context,
    private readonly saturator: Saturator,
  ) {
    this.delta = context.glide();
    this.detector = context.glide();
  }

  configure(p: Parameters): void {
    this.delta.setTarget(p.listen === Listen.delta ? 1 : 0);
    this.detector.setTarget(p.listen === Listen.detector ? 1 : 0);
  }

  /** In place. */
  process(signal: Bus, untouched: Bus, key: Bus, frames: i32): void {
    const saturator = this.saturator;
    for (let c = 0; c < signal.length; c++) {
      const out = signal[c];
      if (!this.delta.isOff) {
        const input = saturator.aligned(untouched[c], frames);
        for (let i = 0; i < frames; i += 4)
          out.setFour(i, sub(out.four(i), mul(bounded(input.four(i)), this.delta.track.four(i))));
      }
      if (!this.detector.isOff)
        out.crossfade(out, saturator.aligned(key[c % key.length], frames), this.detector.track, frames);
    }
  }
}
