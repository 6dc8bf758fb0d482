import { Focus, Parameters, Style } from '../../generated/parameters';
import { CHUNK_FRAMES, upsamplingFrames } from '../../portable/timing';
import { Glide } from '../core/glide';
import { audible } from '../core/safe-range';
import { Bus, createBus, partnerOf, Track } from '../core/track';
import { add } from '../core/vector';
import { Modulation } from '../modulation/modulation';
import { Oversampler } from '../oversampling/oversampler';
import { MAX_DOUBLINGS, Plan, planFor } from '../oversampling/plan';
import { Curve } from './curve';
import { FocusFilter } from './focus';
import { TubeHighpass } from './tube-highpass';
import { Designs, Voicing } from './voicing';

/** The wet path in one voicing: emphasis, up, curve, down and de-emphasis. */
export class Lane {
  readonly voicing: Voicing = new Voicing();
  plan: Plan = planFor(MAX_DOUBLINGS);
  /** From `process`. */
  readonly output: Bus;
  private readonly emphasised: Bus;
  private readonly curve: Curve;
  private readonly oversamplers: Oversampler[] = [];
  /** One of each for a pair of channels. */
  private readonly emphases: FocusFilter[] = [];
  private readonly deemphases: FocusFilter[] = [];
  private readonly tubeHighpasses: TubeHighpass[] = [];
  /** For two channels, what the bias of `tube` adds in each phase. */
  private readonly added: Bus = createBus(2, CHUNK_FRAMES << MAX_DOUBLINGS);
  /** How late the signal reaches the curve, in sixteenths of a frame. */
  private lagSixteenths: i32 = 0;

  constructor(
    channels: i32,
    private readonly designs: Designs,
    private readonly modulation: Modulation,
    private readonly warmth: Glide,
  ) {
    this.output = new StaticArray<Track>(channels);
    this.emphasised = createBus(channels);
    this.curve = new Curve(
      modulation.drive[0],
      modulation.bias[0],
      warmth.track,
      modulation.uncalibration.track,
    );
    for (let c = 0; c < channels; c++) this.oversamplers.push(new Oversampler(this.plan));
    for (let c = 0; c < channels; c += 2) {
      this.emphases.push(new FocusFilter());
      this.deemphases.push(new FocusFilter());
      this.tubeHighpasses.push(new TubeHighpass());
    }
  }

  /** Starts afresh from silence. */
  start(p: Parameters): void {
    this.voicing.take(p);
    this.curve.style = p.style;
    this.plan = planFor(p.oversampling);
    this.lagSixteenths = (16 * upsamplingFrames(p.oversampling)) as i32;
    for (let c = 0; c < this.oversamplers.length; c++) this.oversamplers[c].start(this.plan);
    for (let pair = 0; pair < this.emphases.length; pair++) {
      this.emphases[pair].reset();
      this.deemphases[pair].reset();
      this.tubeHighpasses[pair].reset();
    }
  }

  tick(): void {
    for (let pair = 0; pair < this.emphases.length; pair++) {
      this.emphases[pair].tick();
      this.deemphases[pair].tick();
      this.tubeHighpasses[pair].tick();
    }
  }

  /** Two channels at a time, since a recursive filter takes no longer for two than for one. */
  process(input: Bus, frames: i32): void {
    const focus = this.voicing.focus;
    const output = this.output;
    for (let first = 0; first < input.length; first += 2) {
      const end = min(first + 2, input.length);
      const source = focus === Focus.flat ? input : this.emphasise(input, first, end, frames);
      for (let c = first; c < end; c++) {
        this.oversamplers[c].upsample(source[c], frames);
        this.shape(c, frames);
      }
      if (this.voicing.style === Style.tube) this.addTubeBias(first, end, frames);
      for (let c = first; c < end; c++) {
        output[c] = this.oversamplers[c].downsample(frames);
        this.oversamplers[c].endChunk(frames);
      }
      if (focus !== Focus.flat)
        this.deemphases[first >> 1].process(
          output[first],
          output[end - 1],
          this.designs.deemphases[focus],
          frames,
        );
    }
  }

  private emphasise(input: Bus, first: i32, end: i32, frames: i32): Bus {
    const emphasised = this.emphasised;
    for (let c = first; c < end; c++)
      for (let i = 0; i < frames; i += 4) emphasised[c].setFour(i, audible(input[c].four(i)));
    const shelves = this.designs.emphases[this.voicing.focus];
    this.emphases[first >> 1].process(emphasised[first], partnerOf(emphasised, first), shelves, frames);
    return emphasised;
  }

  private shape(channel: i32, frames: i32): void {
    const curve = this.curve;
    const oversampler = this.oversamplers[channel];
    curve.isSteady = this.modulation.isDriveSteady && !this.warmth.isMoving;
    for (let phase = 0; phase < this.plan.factor; phase++) {
      const lag = this.lagSixteenths - ((16 * phase) >> this.plan.doublings);
      curve.drive = this.modulation.drive[channel].delayed(lag >> 4);
      curve.bias = this.modulation.bias[channel].delayed(lag >> 4);
      curve.lag = ((lag & 15) as f32) / 16;
      const added = this.added[channel & 1].from(phase * CHUNK_FRAMES);
      curve.process(oversampler.processed(phase), added, oversampler.upsampled(phase), frames);
    }
  }

  private addTubeBias(first: i32, end: i32, frames: i32): void {
    const plan = this.plan;
    const highpass = this.designs.tubeHighpasses[plan.doublings];
    this.tubeHighpasses[first >> 1].process(
      this.added[0],
      this.added[(end - 1) & 1],
      highpass,
      plan.factor,
      frames,
    );
    for (let c = first; c < end; c++) {
      for (let phase = 0; phase < plan.factor; phase++) {
        const shaped = this.oversamplers[c].processed(phase);
        const added = this.added[c & 1].from(phase * CHUNK_FRAMES);
        for (let i = 0; i < frames; i += 4) shaped.setFour(i, add(shaped.four(i), added.four(i)));
      }
    }
  }
}
