import { Crossover, Id, Parameters } from '../../generated/parameters';
import { glideFrames, linearCrossoverLatency } from '../../portable/timing';
import { Context } from '../core/context';
import { BAND_SLOWNESS } from '../core/glide';
import { Bus, createBus, Track } from '../core/track';
import { mul } from '../core/vector';
import { Bands } from './bands';
import { GentleCrossover } from './gentle-crossover';
import { LinearCrossover } from './linear-crossover';
import { SteepCrossover } from './steep-crossover';

/** Divides a signal by the chosen kind of crossover. At a change, the last kind runs on while the new one fades in. */
export class Crossovers {
  readonly bands: Bands;
  private readonly steep: SteepCrossover;
  private readonly gentle: GentleCrossover;
  private readonly linear: LinearCrossover;
  private kind: Crossover = Crossover.steep;
  private lastKind: Crossover = Crossover.steep;
  /** It rises to `fadeFrames`. Below 0 the linear crossover's filters are still filling. */
  private position: i32 = 0;
  private readonly fadeFrames: i32;
  private readonly latencyFrames: i32;
  private readonly fade: Track = Track.create();
  /** The low, middle and high band of each channel. */
  private readonly outgoing: Bus;

  constructor(context: Context) {
    const bands = new Bands(context);
    this.bands = bands;
    this.steep = new SteepCrossover(bands);
    this.gentle = new GentleCrossover(bands);
    this.linear = new LinearCrossover(context.channels, context.sampleRate);
    this.fadeFrames = glideFrames(context.sampleRate);
    this.latencyFrames = linearCrossoverLatency(context.sampleRate);
    this.outgoing = createBus(3 * context.channels);
  }

  /** Whether the bands can be used. */
  get isWarm(): boolean {
    return this.position >= 0 || this.lastKind !== this.kind;
  }

  private get runsLinear(): boolean {
    return this.kind === Crossover.linear || this.lastKind === Crossover.linear;
  }

  configure(p: Parameters): void {
    this.bands.lower.setTarget(p.splitLow, BAND_SLOWNESS);
    this.bands.upper.setTarget(p.splitHigh, BAND_SLOWNESS);
    this.linear.configure(p);
  }

  /** After silence there is nothing to wait for. */
  reset(kind: Crossover, isAfterSilence: boolean): void {
    this.start(kind);
    this.lastKind = kind;
    if (isAfterSilence) this.position = this.fadeFrames;
  }

  /** Switches begin and end here, and one that arrives during another waits its turn. */
  tick(p: Parameters): void {
    if (this.position === this.fadeFrames) {
      this.lastKind = this.kind;
      if (p.crossover !== this.kind) this.start(p.crossover);
    }
    this.steep.tick();
    this.gentle.tick();
    if (this.runsLinear) this.linear.tick();
  }

  /** Puts what is heard in place of what was asked, which may come later. It returns whether that is a change. */
  describe(p: Parameters): boolean {
    const kind = this.position >= 0 ? this.kind : this.lastKind;
    const hasSwitched = p.set(Id.crossover, kind);
    if (kind !== Crossover.linear) return hasSwitched;
    const hasLowerMoved = p.set(Id.splitLow, this.linear.lower.heardHz);
    return p.set(Id.splitHigh, this.linear.upper.heardHz) || hasLowerMoved || hasSwitched;
  }

  /** The signal before the look-ahead, which delays it to match the linear crossover. */
  listen(early: Bus, frames: i32): void {
    if (this.runsLinear) this.linear.process(early, frames);
  }

  /** `share` fades the input in, so that filters which start from rest do not ring. */
  process(input: Bus, share: Track, frames: i32): void {
    const bands = this.bands;
    if (this.position < this.fadeFrames)
      this.position = this.fade.fillWithFade(this.position, this.fadeFrames, frames);
    else if (this.lastKind !== this.kind) this.fade.fill(1, frames);
    this.divide(this.lastKind, input, share, frames);
    if (this.lastKind === this.kind) return;
    for (let n = 0; n < this.outgoing.length; n++) this.outgoing[n].copy(bands.at(n), frames);
    this.divide(this.kind, input, share, frames);
    for (let n = 0; n < this.outgoing.length; n++)
      bands.at(n).crossfade(this.outgoing[n], bands.at(n), this.fade, frames);
  }

  private start(kind: Crossover): void {
    this.kind = kind;
    this.position = kind === Crossover.linear ? -this.latencyFrames : 0;
    if (kind === Crossover.steep) this.steep.reset();
    if (kind === Crossover.gentle) this.gentle.reset();
    if (kind === Crossover.linear) this.linear.reset();
  }

  private divide(kind: Crossover, input: Bus, share: Track, frames: i32): void {
    if (kind === Crossover.linear) return this.linear.copyTo(this.bands, frames);
    for (let c = 0; c < input.length; c++) {
      const from = input[c];
      const to = this.bands.mid[c];
      for (let i = 0; i < frames; i += 4) to.setFour(i, mul(from.four(i), share.four(i)));
    }
    if (kind === Crossover.steep) this.steep.process(frames);
    else this.gentle.process(frames);
  }
}
