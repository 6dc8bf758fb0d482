import type { Context } from '../core/context.js';
import type { Glide } from '../core/glide.js';
import { dbToGain } from '../core/math.js';
import type { Track } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';
import { BandTrim } from './band-trim.js';
import { Band, type BandName } from './band.js';
import { Crossover } from './crossover.js';

/**
 * The low and high bands, around the middle one that is always there. As `split` comes on, the middle one's input fades
 * from the whole signal to its own range, and the others fade in. While it is off, nothing here runs.
 */
export class Split {
  readonly low: Band;
  readonly high: Band;
  private readonly context: Context;
  private readonly crossover: Crossover;
  private readonly trim: BandTrim;
  private readonly share: Glide;
  private readonly levels: Record<BandName, Glide>;
  private parameters: ParameterValues | undefined;
  private isRunning = false;

  /** `input` is the middle band's, which is changed in place. */
  constructor(
    whole: Context,
    private readonly input: readonly Track[],
    private readonly mid: Band,
    inputGain: Glide,
  ) {
    const context = (this.context = whole.part());
    this.crossover = new Crossover(context);
    this.low = new Band(context, 'low', inputGain);
    this.high = new Band(context, 'high', inputGain);
    this.trim = new BandTrim(context, [this.low.autoGain, mid.autoGain, this.high.autoGain]);
    this.share = context.glide((p) => (p.split === 'on' ? 1 : 0));
    const levelOf = (name: BandName) =>
      context.glide((p) => {
        if (p.split === 'off') return name === 'mid' ? 1 : 0;
        return p.solo === 'off' || p.solo === name ? dbToGain(p[`${name}Gain`]) : 0;
      });
    this.levels = { low: levelOf('low'), mid: levelOf('mid'), high: levelOf('high') };
  }

  /** `position` is how far the stream is past its last tick. */
  configure(parameters: ParameterValues, position: number): void {
    this.parameters = parameters;
    if (this.share.value === 0) {
      this.isRunning = parameters.split === 'on';
      if (!this.isRunning) return;
      this.startAt({ ...parameters, split: 'off' }, position);
    }
    this.context.configure(parameters);
    this.low.configure(parameters);
    this.high.configure(parameters);
  }

  reset(): void {
    this.isRunning = this.parameters!.split === 'on';
    this.startAt(this.parameters!, 0);
  }

  /** After the bands have taken over what another engine has learnt. */
  retrim(position: number): void {
    this.trim.restart(position);
  }

  /** Before the middle band. */
  divide(envelopes: readonly Track[], frames: number): void {
    if (!this.isRunning) return;
    const { context, crossover, low, high, input } = this;
    context.beginChunk(frames);
    this.isRunning = !this.share.isOff;
    if (!this.isRunning) return;
    crossover.process(input, this.share, frames);
    low.modulation.process(envelopes, frames);
    low.process(crossover.low, frames);
    high.modulation.process(envelopes, frames);
    high.process(crossover.high, frames);
    for (let c = 0; c < input.length; c++)
      context.kernels.crossfade(
        input[c].address,
        input[c].address,
        crossover.mid[c].address,
        this.share.address,
        frames,
      );
  }

  /** After it. The sum takes the place of the middle band's output. */
  join(frames: number): void {
    if (!this.isRunning) return;
    const { levels, low, high } = this;
    const { kernels } = this.context;
    const { output } = this.mid;
    for (let c = 0; c < output.length; c++) {
      kernels.multiply(output[c].address, output[c].address, levels.mid.address, frames);
      kernels.accumulate(output[c].address, low.output[c].address, levels.low.address, frames);
      kernels.accumulate(output[c].address, high.output[c].address, levels.high.address, frames);
    }
    this.trim.process(output, frames);
    this.context.endChunk(frames);
  }

  tick(): void {
    if (!this.isRunning) return;
    this.low.tick();
    this.high.tick();
    this.trim.tick();
    this.context.flushDenormals();
  }

  private startAt(parameters: ParameterValues, position: number): void {
    this.context.configure(parameters);
    this.context.reset();
    for (const band of [this.low, this.high]) {
      band.configure(parameters);
      band.reset(position);
    }
    this.trim.restart(position);
  }
}
