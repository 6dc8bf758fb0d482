import { CHUNK_FRAMES, copyFrames, type Planes } from '../core/audio.js';
import { Workspace } from '../kernels/workspace.js';
import { Oversampler } from '../saturator/oversampler.js';
import { peakOf } from './peak.js';

const FACTOR = 4;

/** The peaks between the samples, found as BS.1770 does, at four times the rate. */
export class TruePeakMeter {
  private readonly workspace: Workspace;
  private readonly channels: { oversampler: Oversampler; phases: Float32Array[] }[];

  constructor(channels: number) {
    const workspace = (this.workspace = new Workspace(16384 * (channels + 1)));
    this.channels = Array.from({ length: channels }, () => {
      const oversampler = new Oversampler(workspace, FACTOR);
      return {
        oversampler,
        phases: oversampler.upsampled.map(
          (address) => new Float32Array(workspace.buffer, address, CHUNK_FRAMES),
        ),
      };
    });
  }

  /** The true peak of a block, over all channels. It lags by 25 frames. */
  process(planes: Planes): number {
    let peak = 0;
    this.channels.forEach(({ oversampler, phases }, c) => {
      for (let offset = 0; offset < planes[c].length; offset += CHUNK_FRAMES) {
        const frames = Math.min(CHUNK_FRAMES, planes[c].length - offset);
        copyFrames(planes[c], offset, oversampler.input.samples, 0, frames);
        this.workspace.kernels.dropSubaudible(oversampler.input.address, oversampler.input.address, frames);
        oversampler.upsample(frames);
        for (const phase of phases) peak = Math.max(peak, peakOf(phase, 0, frames));
        oversampler.advance(frames);
      }
    });
    return peak;
  }
}
