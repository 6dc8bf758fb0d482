import type { Context } from '../stage/context.js';
import type { Track } from '../kernels/workspace.js';
import type { AutoGain } from '../level/auto-gain.js';
import { Modulation } from '../modulation/modulation.js';
import type { ParameterValues } from '../parameters/index.js';
import { Saturator } from '../saturator/saturator.js';
import { Mixer } from './mixer.js';

export const BANDS = ['low', 'mid', 'high'] as const;

/** A saturator with its own drive, makeup and mix. With `split` off, the middle one has the whole signal. */
export class Band {
  readonly modulation: Modulation;
  readonly saturator: Saturator;
  private readonly mixer: Mixer;

  constructor(context: Context, name: (typeof BANDS)[number], autoGain: AutoGain) {
    const isWhole = (p: ParameterValues) => name === 'mid' && p.split === 'off';
    const [drive, mix] = [`${name}Drive`, `${name}Mix`] as const;
    const driveDbOf = (p: ParameterValues) => p.drive + (isWhole(p) ? 0 : p[drive]);
    this.modulation = new Modulation(context, driveDbOf);
    this.saturator = new Saturator(context, this.modulation);
    const makeups = autoGain.channels.map(({ gains }) => gains[BANDS.indexOf(name)]);
    this.mixer = new Mixer(context, this.saturator, makeups, (p) => (isWhole(p) ? 1 : p[mix] / 100));
  }

  get output(): readonly Track[] {
    return this.mixer.output;
  }

  configure(parameters: ParameterValues): void {
    this.saturator.configure(parameters);
  }

  reset(): void {
    this.modulation.reset();
    this.saturator.reset();
  }

  /** Its modulation must have been processed. `input` is delay lines. */
  process(input: readonly Track[], frames: number): void {
    this.saturator.process(input, frames);
    this.mixer.process(input, this.modulation.amount, frames);
  }

  tick(): void {
    this.saturator.tick();
  }
}
