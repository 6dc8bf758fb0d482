import { Id, MAXIMUMS, Parameters } from '../../generated/parameters';
import { Cutoff, FirstOrder, SecondOrder } from '../core/butterworth';
import { complex, plus, scaled, times } from '../core/complex';
import { Context } from '../core/context';
import { BAND_SLOWNESS, Glide, Slope } from '../core/glide';
import { dbToGain, tuningOf } from '../core/math';
import { Bus, createBus, partnerOf } from '../core/track';
import { both } from '../core/vector';

const PIVOT_HZ = 1000.0;

function hasHighCut(p: Parameters): boolean {
  return p.highCut < MAXIMUMS[Id.highCut];
}

export function hasTone(p: Parameters): boolean {
  return p.tone !== 0 || p.lowCut > 0 || hasHighCut(p);
}

/** The response of `Tone` at some settings. */
export class ToneResponse {
  private gain: f64 = 1;
  private pole: f64 = 1;
  /** Tunings, which are 0 for off. */
  private lowCut: f64 = 0;
  private highCut: f64 = 0;

  configure(p: Parameters, sampleRate: f64): void {
    this.gain = dbToGain(p.tone);
    this.pole = this.gain * tuningOf(PIVOT_HZ, sampleRate);
    this.lowCut = tuningOf(p.lowCut, sampleRate);
    this.highCut = hasHighCut(p) ? tuningOf(p.highCut, sampleRate) : 0;
  }

  at(tuning: f64): v128 {
    let response = plus(
      complex(this.gain),
      scaled(FirstOrder.lowpassAt(tuning / this.pole), 1 / this.gain - this.gain),
    );
    if (this.lowCut > 0) response = times(response, SecondOrder.highpassAt(tuning / this.lowCut));
    if (this.highCut > 0) response = times(response, SecondOrder.lowpassAt(tuning / this.highCut));
    return response;
  }
}

/** One of the cuts. It fades in and out at its cutoff, since no cutoff means "off". */
class Cut {
  readonly cutoff: Cutoff;
  readonly share: Glide;
  /** One for each pair of channels. */
  readonly filters: SecondOrder[] = [];

  constructor(context: Context) {
    this.cutoff = new Cutoff(context);
    this.share = context.glide();
    for (let c = 0; c < context.channels; c += 2) this.filters.push(new SecondOrder());
  }

  get isMoving(): boolean {
    return this.share.isMoving || this.cutoff.tuning.isMoving;
  }

  configure(hz: f64, isOn: boolean): void {
    this.share.setTarget(isOn ? 1 : 0, BAND_SLOWNESS);
    if (!isOn) return;
    this.cutoff.setTarget(hz, BAND_SLOWNESS);
    if (this.share.value > 0) return;
    this.cutoff.tuning.jumpToTarget();
    this.reset();
  }

  reset(): void {
    for (let pair = 0; pair < this.filters.length; pair++) this.filters[pair].reset();
  }

  tick(): void {
    for (let pair = 0; pair < this.filters.length; pair++) this.filters[pair].tick();
  }
}

/** The tilt, the low cut and the high cut on a wet signal. While `isOff`, it need not run. */
export class Tone {
  /** The tilt is G above its pole, and 1 / G below. */
  private readonly treble: Glide;
  private readonly bass: Glide;
  private readonly pole: Cutoff;
  private readonly pivot: f64;
  private readonly tilts: FirstOrder[] = [];
  private readonly lowCut: Cut;
  private readonly highCut: Cut;
  private readonly output: Bus;

  constructor(context: Context) {
    this.treble = context.glide(Slope.ratio);
    this.bass = context.glide(Slope.ratio);
    this.pole = new Cutoff(context);
    this.pivot = tuningOf(PIVOT_HZ, context.sampleRate);
    this.lowCut = new Cut(context);
    this.highCut = new Cut(context);
    this.output = createBus(context.channels);
    for (let c = 0; c < context.channels; c += 2) this.tilts.push(new FirstOrder());
  }

  get isOff(): boolean {
    return this.treble.isUnity && this.lowCut.share.isOff && this.highCut.share.isOff;
  }

  configure(p: Parameters): void {
    const gain = dbToGain(p.tone);
    if (this.treble.value === 1) this.resetTilts();
    this.treble.setTarget(gain);
    this.bass.setTarget(1 / gain);
    this.pole.tuning.setTarget(gain * this.pivot);
    this.lowCut.configure(p.lowCut, p.lowCut > 0);
    this.highCut.configure(p.highCut, hasHighCut(p));
  }

  reset(): void {
    this.resetTilts();
    this.lowCut.reset();
    this.highCut.reset();
  }

  tick(): void {
    for (let pair = 0; pair < this.tilts.length; pair++) this.tilts[pair].tick();
    this.lowCut.tick();
    this.highCut.tick();
  }

  /** The result lasts until the next call. */
  process(wet: Bus, frames: i32): Bus {
    this.pole.prepare(1, frames);
    this.lowCut.cutoff.prepare(2, frames);
    this.highCut.cutoff.prepare(2, frames);
    const run = this.isMoving ? 1 : frames;
    for (let c = 0; c < wet.length; c += 2)
      for (let i = 0; i < frames; i += run) this.filterPair(wet, c, i, i + run);
    return this.output;
  }

  private resetTilts(): void {
    for (let pair = 0; pair < this.tilts.length; pair++) this.tilts[pair].reset();
  }

  private get isMoving(): boolean {
    return this.treble.isMoving || this.lowCut.isMoving || this.highCut.isMoving;
  }

  /** With the coefficients of the frame `start`. In one loop, the processor works on the three filters side by side. */
  private filterPair(wet: Bus, c: i32, start: i32, end: i32): void {
    const tilt = this.tilts[c >> 1];
    const highpass = this.lowCut.filters[c >> 1];
    const lowpass = this.highCut.filters[c >> 1];
    const treble = both(this.treble.track.at(start));
    const shelf = f64x2.sub(both(this.bass.track.at(start)), treble);
    const poleG = this.pole.g(start);
    const poleH = this.pole.h(start);
    const lowerG = this.lowCut.cutoff.g(start);
    const lowerH = this.lowCut.cutoff.h(start);
    const lowerShare = both(this.lowCut.share.track.at(start));
    const bandShare = f64x2.mul(lowerShare, both(Math.SQRT2));
    const upperG = this.highCut.cutoff.g(start);
    const upperH = this.highCut.cutoff.h(start);
    const upperShare = both(this.highCut.share.track.at(start));
    const from = wet[c];
    const fromPartner = partnerOf(wet, c);
    const to = this.output[c];
    const toPartner = partnerOf(this.output, c);
    for (let i = start; i < end; i++) {
      let x = from.pair(fromPartner, i);
      x = f64x2.add(f64x2.mul(x, treble), f64x2.mul(tilt.low(x, poleG, poleH), shelf));
      const band = highpass.band(x, lowerG, lowerH);
      x = f64x2.sub(
        f64x2.sub(x, f64x2.mul(band, bandShare)),
        f64x2.mul(highpass.low(band, lowerG), lowerShare),
      );
      const kept = lowpass.low(lowpass.band(x, upperG, upperH), upperG);
      to.setPair(toPartner, i, f64x2.add(x, f64x2.mul(f64x2.sub(kept, x), upperShare)));
    }
  }
}
