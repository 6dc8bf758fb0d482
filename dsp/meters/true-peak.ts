import { createPlanes, type Planes } from '../core/audio.js';
import { CHUNK_FRAMES } from '../portable/timing.js';
import { MeterModule, type PeakHold } from './meter-module.js';

/** The peaks between the samples, found as BS.1770 does, at four times the rate. It lags by 25 frames. */
export class TruePeakMeter {
  readonly peak: PeakHold;
  private readonly module: MeterModule;
  /** The latest frames, which are more than the filters hold. */
  private readonly tail: Float32Array[];
  private tailMeter: MeterModule | undefined;

  constructor(
    channels: number,
    private readonly factor = 4,
  ) {
    this.peak = this.module = new MeterModule(channels, { factor });
    this.tail = createPlanes(channels, CHUNK_FRAMES);
  }

  /** The peak if silence were to follow. The peaks that the last samples make are still in the filters. */
  get peakIfEnded(): number {
    const meter = (this.tailMeter ??= new MeterModule(this.tail.length, { factor: this.factor }));
    meter.feed(this.tail, 0, CHUNK_FRAMES, meter.calls.measureTruePeak);
    meter.clear();
    meter.feed(createPlanes(this.tail.length, CHUNK_FRAMES), 0, CHUNK_FRAMES, meter.calls.measureTruePeak);
    return Math.max(this.peak.value, meter.value);
  }

  process(planes: Planes): void {
    const frames = Math.min(CHUNK_FRAMES, planes[0].length);
    this.module.feed(planes, 0, planes[0].length, this.module.calls.measureTruePeak);
    this.tail.forEach((tail, c) =>
      tail.copyWithin(0, frames).set(planes[c].subarray(planes[c].length - frames), CHUNK_FRAMES - frames),
    );
  }
}
