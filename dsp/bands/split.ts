import type { Context } from '../stage/context.js';
import { BAND_SLOWNESS, type Glide } from '../stage/glide.js';
import { dbToGain } from '../core/math.js';
import type { Track } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';
import type { AutoGain } from '../level/auto-gain.js';
import { Band, BANDS } from './band.js';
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
  private readonly share: Glide;
  /** For each band. Its level is its gain times its gate, or else the one for `split` off. */
  private readonly gains: Glide[];
  private readonly gates: Glide[];
  private readonly whenOff: Glide[];
  private readonly levels: Track[];
  private parameters: ParameterValues | undefined;
  private isRunning = false;

  /** `input` is the middle band's, which is changed in place. */
  constructor(
    whole: Context,
    private readonly input: readonly Track[],
    private readonly mid: Band,
    autoGain: AutoGain,
  ) {
    const context = (this.context = whole.part());
    this.crossover = new Crossover(context);
    this.low = new Band(context, 'low', autoGain);
    this.high = new Band(context, 'high', autoGain);
    this.gains = BANDS.map((name) =>
      context.glide((p) => dbToGain(p[`${name}Gain`]), 'ratio', BAND_SLOWNESS),
    );
    this.gates = BANDS.map((name) => context.glide((p) => (p.solo === 'off' || p.solo === name ? 1 : 0)));
    this.whenOff = BANDS.map((name) => context.glide(() => (name === 'mid' ? 1 : 0)));
    this.levels = context.tracks(BANDS.length);
    this.share = context.glide((p) => (p.split === 'on' ? 1 : 0));
  }

  configure(parameters: ParameterValues): void {
    this.parameters = parameters;
    if (this.share.value === 0) {
      this.isRunning = parameters.split === 'on';
      if (!this.isRunning) return;
      this.startAt({ ...parameters, split: 'off' });
    }
    this.context.configure(parameters);
    this.low.configure(parameters);
    this.high.configure(parameters);
  }

  reset(): void {
    this.isRunning = this.parameters!.split === 'on';
    this.startAt(this.parameters!);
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
    for (let band = 0; band < levels.length; band++) {
      const level = levels[band].address;
      kernels.multiply(level, this.gains[band].address, this.gates[band].address, frames);
      if (!this.share.isUnity)
        kernels.crossfade(level, this.whenOff[band].address, level, this.share.address, frames);
    }
    for (let c = 0; c < output.length; c++) {
      kernels.multiply(output[c].address, output[c].address, levels[1].address, frames);
      kernels.accumulate(output[c].address, low.output[c].address, levels[0].address, frames);
      kernels.accumulate(output[c].address, high.output[c].address, levels[2].address, frames);
    }
    this.context.endChunk(frames);
  }

  tick(): void {
    if (!this.isRunning) return;
    this.low.tick();
    this.high.tick();
    this.context.flushDenormals();
  }

  private startAt(parameters: ParameterValues): void {
    this.context.configure(parameters);
    this.context.reset();
    for (const band of [this.low, this.high]) {
      band.configure(parameters);
      band.reset();
    }
  }
}
