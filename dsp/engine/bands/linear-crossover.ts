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
  private playingHz: f64 = 0;
  private incomingHz: f64 = 0;
  private isSwitching: boolean = false;
  private switchPosition: i32 = 0;
  private readonly switchFrames: i32;
  private readonly inputs: LongLine[] = [];
  private readonly incomingLows: Bus;
  private readonly fade: Track = Track.create();

  constructor(
    channels: i32,
    private readonly doublings: i32,
    private readonly sampleRate: f64,
  ) {
    this.switchFrames = BAND_SLOWNESS * glideFrames(sampleRate);
    this.playing = new ZeroPhaseLowpass(channels, doublings);
    this.incoming = new ZeroPhaseLowpass(channels, doublings);
    this.incomingLows = createBus(channels);
    for (let c = 0; c < channels; c++) this.inputs.push(new LongLine((1 << doublings) - 1));
  }

  /** The cutoff that is heard, or being faded to. */
  get heardHz(): f64 {
    return this.isSwitching && this.switchPosition >= 0 ? this.incomingHz : this.playingHz;
  }

  start(hz: f64): void {
    this.isSwitching = false;
    this.playingHz = hz;
    this.playing.start(tuningOf(hz, this.sampleRate));
    for (let c = 0; c < this.inputs.length; c++) this.inputs[c].reset();
  }

  /** A cutoff that arrives during a switch waits its turn. */
  tick(hz: f64): void {
    if (this.isSwitching && this.switchPosition >= this.switchFrames) {
      const finished = this.playing;
      this.playing = this.incoming;
      this.incoming = finished;
      this.playingHz = this.incomingHz;
      this.isSwitching = false;
    }
    if (!this.isSwitching && hz !== this.playingHz) {
      this.incomingHz = hz;
      this.incoming.start(tuningOf(hz, this.sampleRate));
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
  readonly lower: Divider;
  readonly upper: Divider;
  /** The low band waits here for the upper filter. */
  private readonly lines: LongLine[] = [];
  private readonly low: Bus;
  private readonly mid: Bus;
  private readonly high: Bus;
  private lowerHz: f64 = 0;
  private upperHz: f64 = 0;

  constructor(channels: i32, sampleRate: f64) {
    this.low = createBus(channels);
    this.mid = createBus(channels);
    this.high = createBus(channels);
    const doublings = lowerFilterDoublings(sampleRate);
    this.lower = new Divider(channels, doublings, sampleRate);
    this.upper = new Divider(channels, doublings - UPPER_FILTER_HALVINGS, sampleRate);
    for (let c = 0; c < channels; c++)
      this.lines.push(new LongLine((1 << (doublings - UPPER_FILTER_HALVINGS)) - 1));
  }

  configure(p: Parameters): void {
    this.lowerHz = p.splitLow;
    this.upperHz = p.splitHigh;
  }

  reset(): void {
    this.lower.start(this.lowerHz);
    this.upper.start(this.upperHz);
    for (let c = 0; c < this.lines.length; c++) this.lines[c].reset();
  }

  tick(): void {
    this.lower.tick(this.lowerHz);
    this.upper.tick(this.upperHz);
  }

  process(input: Bus, frames: i32): void {
    this.lower.process(input, this.low, this.mid, frames);
    this.upper.process(this.mid, this.mid, this.high, frames);
    for (let c = 0; c < input.length; c++) {
      this.lines[c].now.copy(this.low[c], frames);
      this.low[c].copy(this.lines[c].oldest, frames);
      this.lines[c].endChunk(frames);
    }
  }

  copyTo(bands: Bands, frames: i32): void {
    for (let c = 0; c < this.low.length; c++) {
      bands.low[c].copy(this.low[c], frames);
      bands.mid[c].copy(this.mid[c], frames);
      bands.high[c].copy(this.high[c], frames);
    }
  }
}
