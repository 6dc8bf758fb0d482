import type { Planes } from '../../dsp/core/audio.js';
import type { EffectFrame } from '../../ipc/frame.js';
import { pairAt, TAP_PLANE } from './tap.js';
import { SpectrumMeter } from './spectrum-meter.js';

const MAX_PER_SECOND = 20;

/** The spectra of input and output, taken no more often than the eye needs. */
export class Spectra {
  private readonly input: SpectrumMeter;
  private readonly output: SpectrumMeter;
  private frames = 0;

  constructor(private readonly sampleRate: number) {
    this.input = new SpectrumMeter(sampleRate);
    this.output = new SpectrumMeter(sampleRate);
  }

  add(tap: Planes): void {
    this.input.add(pairAt(tap, TAP_PLANE.input));
    this.output.add(pairAt(tap, TAP_PLANE.output));
    this.frames += tap[0].length;
  }

  take(): EffectFrame['spectra'] {
    if (this.frames < this.sampleRate / MAX_PER_SECOND) return undefined;
    this.frames = 0;
    return { input: this.input.read(), output: this.output.read() };
  }
}
