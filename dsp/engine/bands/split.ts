import { Crossover, Parameters, Solo } from '../../generated/parameters';
import { BANDS } from '../../portable/profile';
import { CHUNK_FRAMES, linearCrossoverLatency } from '../../portable/timing';
import { Context } from '../core/context';
import { BAND_SLOWNESS, Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { Bus, createBus } from '../core/track';
import { all, blend, mul, mulAdd } from '../core/vector';
import { AutoGain } from '../level/auto-gain';
import { Designs } from '../saturator/voicing';
import { Band } from './band';
import { BandName, Bands } from './bands';
import { GentleCrossover } from './gentle-crossover';
import { LinearCrossover } from './linear-crossover';
import { SteepCrossover } from './steep-crossover';

/**
 * The low and high bands, around the middle one that is always there. As `split` comes on, the middle one's input fades
 * from the whole signal to its own range, and the others fade in. While it is off, nothing here runs. To
 * change its kind of crossover, it goes off and comes on again.
 */
export class Split {
  private readonly context: Context;
  private readonly bands: Bands;
  private readonly steep: SteepCrossover;
  private readonly gentle: GentleCrossover;
  private readonly linear: LinearCrossover;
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
  private kind: Crossover = Crossover.steep;
  /** The linear crossover runs unheard until its filters are full. */
  private warmUpFrames: i32 = 0;

  constructor(sampleRate: f64, channels: i32, designs: Designs, autoGain: AutoGain) {
    const context = new Context(sampleRate, channels);
    const bands = new Bands(context);
    this.context = context;
    this.bands = bands;
    this.steep = new SteepCrossover(bands);
    this.gentle = new GentleCrossover(bands);
    this.linear = new LinearCrossover(bands, sampleRate);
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
    if (!this.isRunning && p.split) {
      this.startAt(p, 0);
      this.warmUpFrames =
        p.crossover === Crossover.linear ? linearCrossoverLatency(this.context.sampleRate) + CHUNK_FRAMES : 0;
    }
    if (this.isRunning) this.setTargets(p, this.isWanted(p) && this.warmUpFrames === 0 ? 1 : 0);
  }

  reset(p: Parameters): void {
    this.isRunning = false;
    this.warmUpFrames = 0;
    if (p.split) this.startAt(p, 1);
  }

  /** It stops, starts again and ends its warm-up only here, so that no block size changes when. */
  tick(p: Parameters): void {
    if (!this.isRunning) return;
    this.steep.tick();
    this.gentle.tick();
    if (this.kind === Crossover.linear) this.linear.tick();
    this.low.tick(p);
    this.high.tick(p);
    this.warmUpFrames = max(0, this.warmUpFrames - CHUNK_FRAMES);
    if (this.share.value > 0) return;
    this.isRunning = this.isWanted(p);
    this.configure(p);
  }

  /** Before the look-ahead, which delays the signal to match the linear crossover. */
  listen(early: Bus, frames: i32): void {
    if (!this.isRunning || this.kind !== Crossover.linear) return;
    this.linear.process(early, frames);
  }

  /** Saturates the low and the high band, and leaves the middle one in `signal`. */
  divide(signal: Bus, envelopes: Bus, frames: i32): void {
    if (!this.isRunning) return;
    const bands = this.bands;
    this.context.beginChunk(frames);
    if (this.kind !== Crossover.linear) this.fadeIn(signal, frames);
    if (this.kind === Crossover.steep) this.steep.process(frames);
    if (this.kind === Crossover.gentle) this.gentle.process(frames);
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

  private isWanted(p: Parameters): boolean {
    return p.split && p.crossover === this.kind;
  }

  /** So that filters which start from rest do not ring. */
  private fadeIn(signal: Bus, frames: i32): void {
    const share = this.share.track;
    for (let c = 0; c < signal.length; c++) {
      const from = signal[c];
      const to = this.bands.mid[c];
      for (let i = 0; i < frames; i += 4) to.setFour(i, mul(from.four(i), share.four(i)));
    }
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
    this.bands.lower.setTarget(p.splitLow, BAND_SLOWNESS);
    this.bands.upper.setTarget(p.splitHigh, BAND_SLOWNESS);
    this.linear.configure(p);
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
    this.kind = p.crossover;
    this.setTargets(p, share);
    this.context.reset();
    this.steep.reset();
    this.gentle.reset();
    if (this.kind === Crossover.linear) this.linear.reset();
    this.low.reset(p);
    this.high.reset(p);
  }
}
