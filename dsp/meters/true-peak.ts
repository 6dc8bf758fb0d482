import { CHUNK_FRAMES, createPlanes, type Planes } from '../core/audio.js';
import { Workspace } from '../kernels/workspace.js';
import { Oversampler } from '../oversampling/oversampler.js';
import { PeakHold } from './peak.js';

/** The peaks between the samples, found as BS.1770 does, at four times the rate. It lags by 25 frames. */
export class TruePeakMeter {
  readonly peak: PeakHold;
  private readonly workspace: Workspace;
  private readonly oversamplers: Oversampler[];

  constructor(channels: number, factor = 4) {
    this.workspace = new Workspace(4096 * factor * (channels + 1));
    this.peak = new PeakHold(this.workspace);
    this.oversamplers = Array.from({ length: channels }, () => new Oversampler(this.workspace, factor));
  }

  /** At the end of the sound: the peaks that its last samples make are still in the filters. */
  flush(): void {
    this.process(createPlanes(this.oversamplers.length, CHUNK_FRAMES));
  }

  process(planes: Planes): void {
    this.oversamplers.forEach((oversampler, c) => {
      for (let offset = 0; offset < planes[c].length; offset += CHUNK_FRAMES) {
        const frames = Math.min(CHUNK_FRAMES, planes[c].length - offset);
        oversampler.input.samples.set(planes[c].subarray(offset, offset + frames));
        this.workspace.kernels.dropSubaudible(oversampler.input.address, oversampler.input.address, frames);
        oversampler.upsample(frames);
        for (const phase of oversampler.upsampled) this.peak.add(phase, frames);
        oversampler.advance(frames);
      }
    });
  }
}
