import { Parameters } from '../../generated/parameters';
import { Context } from '../core/context';
import { Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { bounded, finite } from '../core/safe-range';
import { Bus } from '../core/track';
import { mul } from '../core/vector';

/** Takes a chunk of the caller's block, and applies the input gain. */
export class Input {
  /** The input as it came, but for NaN and infinity, which are 0. */
  readonly untouched: Bus;
  readonly amplified: Bus;
  readonly gain: Glide;

  constructor(context: Context) {
    this.untouched = context.delayLines(context.channels);
    this.amplified = context.delayLines(context.channels);
    this.gain = context.glide(Slope.ratio);
  }

  configure(p: Parameters): void {
    this.gain.setTarget(dbToGain(p.inputGain));
  }

  process(block: Bus, offset: i32, frames: i32): void {
    const gain = this.gain.track;
    for (let c = 0; c < block.length; c++) {
      const source = block[c].from(offset);
      const untouched = this.untouched[c];
      const amplified = this.amplified[c];
      for (let i = 0; i < frames; i += 4) {
        const x = finite(source.four(i));
        untouched.setFour(i, x);
        amplified.setFour(i, bounded(mul(x, gain.four(i))));
      }
    }
  }
}
