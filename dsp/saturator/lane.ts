import { butterworthHighpass } from '../core/biquad.js';
import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import type { Address } from '../kernels/kernels.js';
import { delayedBy, type FilterState, type Track } from '../kernels/workspace.js';
import type { Modulation } from '../modulation/modulation.js';
import { PARAMETERS, type ParameterValues } from '../parameters/index.js';
import { designEmphases, type Emphasis, type Focus } from './focus.js';
import { latencyFramesAt, Oversampler } from '../oversampling/oversampler.js';

/** What cannot glide, and so takes a lane of its own. */
export type Voicing = Pick<ParameterValues, 'style' | 'focus' | 'oversampling'>;

/** The offset that `tube` adds moves with the envelope, and would thump. */
const TUBE_HIGHPASS_HZ = 30;
const STYLES = PARAMETERS.style.choices;

/** The oversamplers of one factor, with how far the controls must lag to line up with each phase. */
interface Rate {
  readonly latencyFrames: number;
  readonly oversamplers: readonly Oversampler[];
  readonly lagSixteenths: readonly number[];
  readonly tubeHighpass: Address;
}

/** The curve in one style, at one focus and one oversampling factor. Every factor is built ahead, so a switch allocates nothing. */
export class Lane {
  readonly output: readonly Track[];
  private style: Voicing['style'] = 'soft';
  private focus: Focus = 'flat';
  private factor = 1;
  private readonly rates = new Map<number, Rate>();
  private readonly emphases: Record<Focus, Emphasis | undefined>;
  private readonly emphasisState: FilterState;
  private readonly deemphasisState: FilterState;
  /** For two channels, what the bias of `tube` adds in each phase. */
  private readonly added: readonly (readonly Track[])[];
  private readonly addedState: FilterState;
  private rate: Rate;

  constructor(
    private readonly context: Context,
    private readonly modulation: Modulation,
    private readonly warmth: Glide,
  ) {
    for (const factor of PARAMETERS.oversampling.choices) {
      const oversamplers = Array.from(
        { length: context.channels },
        () => new Oversampler(context.workspace, factor),
      );
      const lagSixteenths = Array.from({ length: factor }, (_, phase) =>
        Math.round(16 * (oversamplers[0].upLatencyFrames - phase / factor)),
      );
      const tubeHighpass = context.workspace.doubles(
        butterworthHighpass(TUBE_HIGHPASS_HZ, factor * context.sampleRate),
      ).address;
      this.rates.set(factor, {
        latencyFrames: latencyFramesAt(factor),
        oversamplers,
        lagSixteenths,
        tubeHighpass,
      });
    }
    this.rate = this.rates.get(this.factor)!;
    this.output = context.tracks();
    this.emphases = designEmphases(context.workspace, context.sampleRate);
    this.added = [0, 1].map(() => context.tracks(Math.max(...this.rates.keys())));
    this.addedState = context.filterState(2);
    this.emphasisState = context.filterState(4);
    this.deemphasisState = context.filterState(4);
  }

  get latencyFrames(): number {
    return this.rate.latencyFrames;
  }

  has({ style, focus, oversampling }: Voicing): boolean {
    return style === this.style && focus === this.focus && oversampling === this.factor;
  }

  /** Starts afresh from silence. */
  start({ style, focus, oversampling }: Voicing): void {
    this.style = style;
    this.focus = focus;
    this.factor = oversampling;
    this.rate = this.rates.get(oversampling)!;
    for (let c = 0; c < this.context.channels; c++) this.rate.oversamplers[c].clear();
    this.addedState.clear();
    this.emphasisState.clear();
    this.deemphasisState.clear();
  }

  /** Two channels at a time, since the filter of `tube` takes no longer for two than for one. */
  process(input: readonly Track[], frames: number): void {
    for (let first = 0; first < input.length; first += 2) {
      const end = Math.min(first + 2, input.length);
      for (let c = first; c < end; c++) this.rise(input[c], c, frames);
      if (this.style === 'tube') this.addBias(first, end, frames);
      for (let c = first; c < end; c++) this.fall(c, frames);
    }
  }

  private rise(input: Track, channel: number, frames: number): void {
    const { kernels } = this.context;
    const emphasis = this.emphases[this.focus];
    const oversampler = this.rate.oversamplers[channel];
    const entry = oversampler.input.address;
    kernels.dropSubaudible(entry, input.address, frames);
    if (emphasis)
      kernels.biquadPair(entry, entry, emphasis.before, this.emphasisState.addresses[channel], frames);
    oversampler.upsample(frames);
    this.shape(oversampler, channel, frames);
  }

  private shape({ upsampled, processed }: Oversampler, channel: number, frames: number): void {
    const { kernels } = this.context;
    const { style } = this;
    const warmth = this.warmth.address;
    const isSteady = this.modulation.isDriveSteady && !this.warmth.isMoving;
    for (let phase = 0; phase < this.factor; phase++) {
      const lag = this.rate.lagSixteenths[phase];
      const drive = delayedBy(this.modulation.drive[channel].address, lag >> 4);
      const bias = delayedBy(this.modulation.bias[channel].address, lag >> 4);
      const out = processed[phase];
      const u = upsampled[phase];
      if (style === 'tube')
        kernels.shapeTube(
          out,
          u,
          drive,
          bias,
          warmth,
          lag & 15,
          this.added[channel & 1][phase].address,
          frames,
        );
      else if (style !== 'soft')
        kernels.shapeStyled(out, u, drive, bias, warmth, lag & 15, STYLES.indexOf(style), frames);
      else if (!isSteady || !kernels.shapeSteady(out, u, drive, bias, warmth, lag & 15, frames))
        kernels.shape(out, u, drive, bias, warmth, lag & 15, frames);
    }
  }

  /** Only what the bias adds is high-passed. Doing so to all of the curve's work would undo its rounding of the peaks. */
  private addBias(first: number, end: number, frames: number): void {
    const { added, factor, rate } = this;
    const { kernels } = this.context;
    const second = added[(end - 1) & 1];
    kernels.highpassPhases(
      added[0][0].address,
      second[0].address,
      factor,
      rate.tubeHighpass,
      this.addedState.addresses[first],
      frames,
    );
    for (let c = first; c < end; c++)
      for (let phase = 0; phase < factor; phase++)
        kernels.addTo(rate.oversamplers[c].processed[phase], added[c & 1][phase].address, frames);
  }

  private fall(channel: number, frames: number): void {
    const { kernels } = this.context;
    const emphasis = this.emphases[this.focus];
    const oversampler = this.rate.oversamplers[channel];
    const exit = this.output[channel].address;
    oversampler.downsample(frames);
    kernels.dropSubaudible(exit, oversampler.output, frames);
    if (emphasis)
      kernels.biquadPair(exit, exit, emphasis.after, this.deemphasisState.addresses[channel], frames);
    oversampler.advance(frames);
  }
}
