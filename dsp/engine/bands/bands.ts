import { Context } from '../core/context';
import { Cutoff } from '../core/butterworth';
import { Bus, createBus, Track } from '../core/track';

export enum BandName {
  low,
  mid,
  high,
}

/** What the three kinds of crossover share: their cutoffs, and the bands that they fill. */
export class Bands {
  readonly low: Bus;
  readonly mid: Bus;
  readonly high: Bus;
  readonly lower: Cutoff;
  readonly upper: Cutoff;

  constructor(context: Context) {
    this.low = context.delayLines(context.channels);
    this.mid = createBus(context.channels);
    this.high = context.delayLines(context.channels);
    this.lower = new Cutoff(context);
    this.upper = new Cutoff(context);
  }

  /** Counts through the three bands of each channel in turn. */
  at(n: i32): Track {
    const band: BandName = n % 3;
    return (band === BandName.low ? this.low : band === BandName.mid ? this.mid : this.high)[n / 3];
  }
}
