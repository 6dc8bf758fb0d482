import { Id, Parameters, Solo } from '../../generated/parameters';
import { BANDS } from '../../portable/profile';
import { Context } from '../core/context';
import { BAND_SLOWNESS, Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { Bus, createBus } from '../core/track';
import { all, blend, mul, mulAdd } from '../core/vector';
import { AutoGain } from '../level/auto-gain';
import { Designs } from '../saturator/voicing';
import { Band } from './band';
import { BandName } from './bands';
import { Crossovers } from './crossovers';

/**
 * The low and high bands, around the middle one that is always there. As `split` comes on, the middle one's input fades
 * from the whole signal to its own range, and the others fade in. While it is off, nothing here runs.
 */
export class Split {
  private readonly context: Context;
  private readonly crossovers: Crossovers;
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
  /** Whether `share` is 1, or on its way there. */
  private isHeard: boolean = false;

  constructor(sampleRate: f64, channels: i32, designs: Designs, autoGain: AutoGain) {
    const context = new Context(sampleRate, channels);
    this.context = context;
    this.crossovers = new Crossovers(context);
    this.low = new Band(context, designs, autoGain.gains.makeupsOf(BandName.low));
    this.high = new Band(context, designs, autoGain.gains.makeupsOf(BandName.high));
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
    if (!this.isRunning && p.split) this.startAt(p, 0);
    if (this.isRunning) this.setTargets(p, p.split && this.crossovers.isWarm ? 1 : 0);
  }

  reset(p: Parameters): void {
    this.isRunning = this.isHeard = false;
    if (p.split) this.startAt(p, 1);
  }

  /** Puts what is heard in place of what was asked, which may come later. It returns whether that is a change. */
  describe(p: Parameters): boolean {
    const hasSwitched = p.set(Id.split, this.isHeard ? 1 : 0);
    return (this.isHeard && this.crossovers.describe(p)) || hasSwitched;
  }

  /** It stops, and ends a warm-up, only here, so that no block size changes when. */
  tick(p: Parameters): void {
    if (!this.isRunning) return;
    this.crossovers.tick(p);
    this.low.tick(p);
    this.high.tick(p);
    if (this.share.value > 0) return;
    this.isRunning = p.split;
    this.configure(p);
  }

  listen(early: Bus, frames: i32): void {
    if (this.isRunning) this.crossovers.listen(early, frames);
  }

  /** Saturates the low and the high band, and leaves the middle one in `signal`. */
  divide(signal: Bus, envelopes: Bus, frames: i32): void {
    if (!this.isRunning) return;
    const bands = this.crossovers.bands;
    this.context.beginChunk(frames);
    this.crossovers.process(signal, this.share.track, frames);
    this.low.modulation.process(envelopes, frames);
    this.low.process(bands.low, this.lows, frames);
    this.high.modulation.process(envelopes, frames);
    this.high.process(bands.high, this.highs, frames);
    for (let c = 0; c < signal.length; c++)
      signal[c].crossfade(signal[c], bands.mid[c], this.share.track, frames);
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
    this.isHeard = share > 0;
    this.share.setTarget(share);
    this.crossovers.configure(p);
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
    this.isRunning = true;
    this.setTargets(p, share);
    this.context.reset();
    this.crossovers.reset(p.crossover, share > 0);
    this.low.reset(p);
    this.high.reset(p);
  }
}
