import type { Planes } from '../core/audio.js';
import { instancesOf, type Instance } from '../core/module.js';
import { BYTES, type Exports } from '../generated/meters.js';

const instantiate = instancesOf<Exports>(BYTES);

/** An instance of the meter module, with its input buffers. */
export class MeterModule {
  readonly calls: Instance<Exports> = instantiate();
  readonly inputs: Float32Array[];

  /** True peaks are found at `factor` times the rate. */
  constructor(channels: number, { sampleRate = 48000, factor = 1 } = {}) {
    const { calls } = this;
    calls.create(sampleRate, channels, Math.log2(factor));
    this.inputs = Array.from(
      { length: channels },
      (_, c) => new Float32Array(calls.memory.buffer, calls.inputAddress(c), calls.maxBlockFrames()),
    );
  }

  /** The largest magnitude that has been measured. */
  get value(): number {
    return this.calls.peak();
  }

  clear(): void {
    this.calls.clearPeak();
  }

  /** Fills the buffers with each piece of a stretch in turn, and has it measured. */
  feed(planes: Planes, start: number, end: number, measure: (frames: number) => void): void {
    for (let offset = start; offset < end; offset += this.inputs[0].length) {
      const frames = Math.min(this.inputs[0].length, end - offset);
      this.inputs.forEach((input, c) => input.set(planes[c].subarray(offset, offset + frames)));
      measure(frames);
    }
  }
}

export type PeakHold = Pick<MeterModule, 'value' | 'clear'>;
