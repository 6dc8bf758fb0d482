import { createPlanes, type Planes } from '../core/audio.js';
import { CHUNK_FRAMES } from '../portable/timing.js';
import { MeterModule, type PeakHold } from './meter-module.js';

/** The peaks between the samples, found as BS.1770 does, at four times the rate. It lags by 25 frames. */
export class TruePeakMeter {
  readonly peak: PeakHold;
  private readonly module: MeterModule;

  constructor(channels: number, factor = 4) {
    this.peak = this.module = new MeterModule(channels, { factor });
  }

  /** At the end of the sound: the peaks that its last samples make are still in the filters. */
  flush(): void {
    this.process(createPlanes(this.module.inputs.length, CHUNK_FRAMES));
  }

  process(planes: Planes): void {
    this.module.feed(planes, 0, planes[0].length, this.module.calls.measureTruePeak);
  }
}
