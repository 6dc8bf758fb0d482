import type { Context } from '../core/context.js';
import type { Glide } from '../core/glide.js';
import { delayedBy, type FilterState, type Track } from '../kernels/workspace.js';
import type { Modulation } from '../modulation/modulation.js';
import { PARAMETERS } from '../parameters/index.js';
import { designEmphases, type Emphasis, type Focus } from './focus.js';
import { latencyFramesAt, Oversampler } from './oversampler.js';

/** The oversamplers of one factor, with how far the controls must lag to line up with each phase. */
interface Rate {
  readonly latencyFrames: number;
  readonly oversamplers: readonly Oversampler[];
  readonly lagSixteenths: readonly number[];
}

/** The curve at one focus and one oversampling factor. Every factor is built ahead, so a switch allocates nothing. */
export class Lane {
  readonly output: readonly Track[];
  focus: Focus = 'flat';
  factor = 1;
  private readonly rates = new Map<number, Rate>();
  private readonly emphases: Record<Focus, Emphasis | undefined>;
  private readonly emphasisState: FilterState;
  private readonly deemphasisState: FilterState;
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
      this.rates.set(factor, { latencyFrames: latencyFramesAt(factor), oversamplers, lagSixteenths });
    }
    this.rate = this.rates.get(this.factor)!;
    this.output = context.tracks();
    this.emphases = designEmphases(context.workspace, context.sampleRate);
    this.emphasisState = context.filterState(4);
    this.deemphasisState = context.filterState(4);
  }

  get latencyFrames(): number {
    return this.rate.latencyFrames;
  }

  /** Starts afresh from silence. */
  start(focus: Focus, factor: number): void {
    this.focus = focus;
    this.factor = factor;
    this.rate = this.rates.get(factor)!;
    for (let c = 0; c < this.context.channels; c++) this.rate.oversamplers[c].clear();
    this.emphasisState.clear();
    this.deemphasisState.clear();
  }

  process(input: readonly Track[], frames: number): void {
    const { kernels } = this.context;
    const emphasis = this.emphases[this.focus];
    for (let c = 0; c < input.length; c++) {
      const oversampler = this.rate.oversamplers[c];
      const entry = oversampler.input.address;
      const exit = this.output[c].address;

      kernels.dropSubaudible(entry, input[c].address, frames);
      if (emphasis)
        kernels.biquadPair(entry, entry, emphasis.before, this.emphasisState.addresses[c], frames);
      oversampler.upsample(frames);
      this.shape(oversampler, c, frames);
      oversampler.downsample(frames);
      kernels.dropSubaudible(exit, oversampler.output, frames);
      if (emphasis) kernels.biquadPair(exit, exit, emphasis.after, this.deemphasisState.addresses[c], frames);
      oversampler.advance(frames);
    }
  }

  private shape({ upsampled, processed }: Oversampler, channel: number, frames: number): void {
    const { kernels } = this.context;
    const isSteady = this.modulation.isDriveSteady && !this.warmth.isMoving;
    for (let phase = 0; phase < this.factor; phase++) {
      const lag = this.rate.lagSixteenths[phase];
      const drive = delayedBy(this.modulation.drive[channel].address, lag >> 4);
      const bias = delayedBy(this.modulation.bias[channel].address, lag >> 4);
      const out = processed[phase];
      if (
        isSteady &&
        kernels.shapeSteady(out, upsampled[phase], drive, bias, this.warmth.address, lag & 15, frames)
      )
        continue;
      kernels.shape(out, upsampled[phase], drive, bias, this.warmth.address, lag & 15, frames);
    }
  }
}
