import { Parameters } from '../../generated/parameters';
import { glideFrames, lowerFilterDoublings, UPPER_FILTER_HALVINGS } from '../../portable/timing';
import { BAND_SLOWNESS } from '../core/glide';
import { LongLine } from '../core/long-line';
import { tuningOf } from '../core/math';
import { Bus, createBus, Track } from '../core/track';
import { sub } from '../core/vector';
import { Bands } from './bands';
import { ZeroPhaseLowpass } from './zero-phase-lowpass';

/** Takes the lows out of a signal, with no phase shift. A new cutoff starts a second filter, and crossfades to it. */
class Divider {
  private playing: ZeroPhaseLowpass;
  private incoming: ZeroPhaseLowpass;
  private isSwitching: boolean = false;
  private switchPosition: i32 = 0;
  private readonly inputs: LongLine[] = [];
  private readonly incomingLows: Bus;
  private readonly fade: Track = Track.create();

  constructor(
    channels: i32,
    private readonly doublings: i32,
    private readonly switchFrames: i32,
  ) {
    this.playing = new ZeroPhaseLowpass(channels, doublings);
    this.incoming = new ZeroPhaseLowpass(channels, doublings);
    this.incomingLows = createBus(channels);
    for (let c = 0; c < channels; c++) this.inputs.push(new LongLine((1 << doublings) - 1));
  }

  start(tuning: f64): void {
    this.isSwitching = false;
    this.playing.start(tuning);
    for (let c = 0; c < this.inputs.length; c++) this.inputs[c].reset();
  }

  /** A cutoff that arrives during a switch waits its turn. */
  tick(tuning: f64): void {
    if (this.isSwitching && this.switchPosition >= this.switchFrames) {
      const finished = this.playing;
      this.playing = this.incoming;
      this.incoming = finished;
      this.isSwitching = false;
    }
    if (!this.isSwitching && tuning !== this.playing.tuning) {
      this.incoming.start(tuning);
      this.switchPosition = -(1 << this.doublings);
      this.isSwitching = true;
    }
    this.playing.tick();
    this.incoming.tick();
  }

  /** `lows` may be the input. */
  process(input: Bus, lows: Bus, rests: Bus, frames: i32): void {
    for (let c = 0; c < input.length; c++) this.inputs[c].now.copy(input[c], frames);
    if (this.isSwitching) this.incoming.process(input, this.incomingLows, frames);
    this.playing.process(input, lows, frames);
    if (this.isSwitching)
      this.switchPosition = this.fade.fillWithFade(this.switchPosition, this.switchFrames, frames);
    for (let c = 0; c < input.length; c++) {
      const low = lows[c];
      const late = this.inputs[c].oldest;
      if (this.isSwitching) low.crossfade(low, this.incomingLows[c], this.fade, frames);
      for (let i = 0; i < frames; i += 4) rests[c].setFour(i, sub(late.four(i), low.four(i)));
      this.inputs[c].endChunk(frames);
    }
  }
}

/** The magnitudes of the steep crossover, with no phase shift. The bands add up to the input, `linearCrossoverLatency` later. */
export class LinearCrossover {
  private readonly lower: Divider;
  private readonly upper: Divider;
  /** The low band waits here for the upper filter. */
  private readonly lows: LongLine[] = [];
  private lowerTuning: f64 = 0;
  private upperTuning: f64 = 0;

  constructor(
    private readonly bands: Bands,
    private readonly sampleRate: f64,
  ) {
    const channels = bands.mid.length;
    const doublings = lowerFilterDoublings(sampleRate);
    const switchFrames = BAND_SLOWNESS * glideFrames(sampleRate);
    this.lower = new Divider(channels, doublings, switchFrames);
    this.upper = new Divider(channels, doublings - UPPER_FILTER_HALVINGS, switchFrames);
    for (let c = 0; c < channels; c++)
      this.lows.push(new LongLine((1 << (doublings - UPPER_FILTER_HALVINGS)) - 1));
  }

  configure(p: Parameters): void {
    this.lowerTuning = tuningOf(p.splitLow, this.sampleRate);
    this.upperTuning = tuningOf(p.splitHigh, this.sampleRate);
  }

  reset(): void {
    this.lower.start(this.lowerTuning);
    this.upper.start(this.upperTuning);
    for (let c = 0; c < this.lows.length; c++) this.lows[c].reset();
  }

  tick(): void {
    this.lower.tick(this.lowerTuning);
    this.upper.tick(this.upperTuning);
  }

  process(input: Bus, frames: i32): void {
    const bands = this.bands;
    this.lower.process(input, bands.low, bands.mid, frames);
    this.upper.process(bands.mid, bands.mid, bands.high, frames);
    for (let c = 0; c < input.length; c++) {
      this.lows[c].now.copy(bands.low[c], frames);
      bands.low[c].copy(this.lows[c].oldest, frames);
      this.lows[c].endChunk(frames);
    }
  }
}
