import { Parameters, Solo } from '../../generated/parameters';
import { BANDS } from '../../portable/profile';
import { Context } from '../core/context';
import { BAND_SLOWNESS, Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { Bus, createBus } from '../core/track';
import { all, blend, mul, mulAdd } from '../core/vector';
import { AutoGain } from '../level/auto-gain';
import { Designs } from '../saturator/voicing';
import { Band } from './band';
import { Crossover } from './steep-crossover';

export enum BandName {
  low,
  mid,
  high,
}

/**
 * The low and high bands, around the middle one that is always there. As `split` comes on, the middle one's input fades
 * from the whole signal to its own range, and the others fade in. While it is off, nothing here runs.
 */
export class Split {
  private readonly context: Context;
  private readonly crossover: Crossover;
  private readonly low: Band;
  private readonly high: Band;
  private readonly lows: Bus;
  private readonly highs: Bus;
  private readonly share: Glide;
  /** For each band. Its level is its gain times its gate, which solo closes. */
  private readonly gains: Glide[] = [];
  private readonly gates: Glide[] = [];
  private readonly levels: Bus = createBus(BANDS);
  private isRunning: boolean = false;

  constructor(sampleRate: f64, channels: i32, designs: Designs, autoGain: AutoGain) {
    const context = new Context(sampleRate, channels);
    this.context = context;
    this.crossover = new Crossover(context);
    this.low = new Band(context, designs, autoGain.makeupsOf(BandName.low));
    this.high = new Band(context, designs, autoGain.makeupsOf(BandName.high));
    this.lows = createBus(channels);
    this.highs = createBus(channels);
    this.share = context.glide();
    for (let band = 0; band < BANDS; band++) {
      this.gains.push(context.glide(Slope.ratio));
      this.gates.push(context.glide());
    }
  }

  get isAtRest(): boolean {
    return !this.isRunning || (this.low.saturator.isAtRest && this.high.saturator.isAtRest);
  }

  configure(p: Parameters): void {
    if (this.share.value === 0) {
      this.isRunning = p.split;
      if (!p.split) return;
      this.startAt(p, 0);
    }
    this.setTargets(p, p.split ? 1 : 0);
  }

  reset(p: Parameters): void {
    this.isRunning = p.split;
    this.startAt(p, p.split ? 1 : 0);
  }

  tick(p: Parameters): void {
    if (!this.isRunning) return;
    this.crossover.tick();
    this.low.saturator.tick(p);
    this.high.saturator.tick(p);
  }

  /** Saturates the low and the high band, and leaves the middle one in `signal`. */
  divide(signal: Bus, envelopes: Bus, frames: i32): void {
    if (!this.isRunning) return;
    const crossover = this.crossover;
    this.context.beginChunk(frames);
    this.isRunning = !this.share.isOff;
    if (!this.isRunning) return;
    crossover.process(signal, this.share.track, frames);
    this.low.modulation.process(envelopes, frames);
    this.low.process(crossover.low, this.lows, frames);
    this.high.modulation.process(envelopes, frames);
    this.high.process(crossover.high, this.highs, frames);
    for (let c = 0; c < signal.length; c++)
      signal[c].crossfade(signal[c], crossover.mid[c], this.share.track, frames);
  }

  /** The sum of the bands takes the place of the middle one. */
  join(mids: Bus, frames: i32): void {
    if (!this.isRunning) return;
    for (let band = 0; band < BANDS; band++) this.findLevel(band, frames);
    const lowLevel = this.levels[BandName.low];
    const midLevel = this.levels[BandName.mid];
    const highLevel = this.levels[BandName.high];
    for (let c = 0; c < mids.length; c++) {
      const low = this.lows[c];
      const mid = mids[c];
      const high = this.highs[c];
      for (let i = 0; i < frames; i += 4) {
        const lower = mulAdd(low.four(i), lowLevel.four(i), mul(mid.four(i), midLevel.four(i)));
        mid.setFour(i, mulAdd(high.four(i), highLevel.four(i), lower));
      }
    }
    this.context.endChunk(frames);
  }

  private findLevel(band: BandName, frames: i32): void {
    const gain = this.gains[band].track;
    const gate = this.gates[band].track;
    const share = this.share.track;
    const level = this.levels[band];
    const whenOff = all(band === BandName.mid ? 1 : 0);
    for (let i = 0; i < frames; i += 4)
      level.setFour(i, blend(whenOff, mul(gain.four(i), gate.four(i)), share.four(i)));
  }

  private setTargets(p: Parameters, share: f64): void {
    this.context.wake();
    this.share.setTarget(share);
    this.crossover.configure(p);
    this.low.configure(p, p.lowDrive, p.lowMix);
    this.high.configure(p, p.highDrive, p.highMix);
    this.setLevel(BandName.low, p.lowGain, p.solo === Solo.off || p.solo === Solo.low);
    this.setLevel(BandName.mid, p.midGain, p.solo === Solo.off || p.solo === Solo.mid);
    this.setLevel(BandName.high, p.highGain, p.solo === Solo.off || p.solo === Solo.high);
  }

  private setLevel(band: BandName, gainDb: f64, isHeard: boolean): void {
    this.gains[band].setTarget(dbToGain(gainDb), BAND_SLOWNESS);
    this.gates[band].setTarget(isHeard ? 1 : 0);
  }

  private startAt(p: Parameters, share: f64): void {
    this.setTargets(p, share);
    this.context.reset();
    this.crossover.reset();
    this.low.reset(p);
    this.high.reset(p);
  }
}
