import { Parameters } from '../../generated/parameters';
import { Context } from '../core/context';
import { Glide } from '../core/glide';
import { Bus } from '../core/track';
import { Limiter } from '../dynamics/limiter';
import { Saturator } from '../saturator/saturator';

/** It comes after the limiter, so its crossfade never passes the higher of the ceiling and the input. */
export class Bypass {
  private readonly share: Glide;

  constructor(
    context: Context,
    private readonly saturator: Saturator,
    private readonly limiter: Limiter,
  ) {
    this.share = context.glide();
  }

  get isComplete(): boolean {
    return this.share.isUnity;
  }

  configure(p: Parameters): void {
    this.share.setTarget(p.bypass ? 1 : 0);
  }

  /** In place. */
  process(signal: Bus, untouched: Bus, frames: i32): void {
    if (this.share.isOff && !this.limiter.isRunning) return;
    for (let c = 0; c < signal.length; c++) {
      const input = this.limiter.aligned(c, this.saturator.aligned(untouched[c], frames), frames);
      if (!this.share.isOff) signal[c].crossfade(signal[c], input, this.share.track, frames);
    }
  }
}
