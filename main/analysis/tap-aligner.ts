import { createPlanes, type Planes } from '../../dsp/core/audio.js';
import { TAP_PLANE } from './tap.js';

const isOutput = (plane: number) => plane === TAP_PLANE.output || plane === TAP_PLANE.output + 1;

/** Delays all of the tap but the output by the effect's latency, so that a hit is at one place in every plane. */
export class TapAligner {
  private lines: Planes = [];

  /** The result is good until the next call. */
  align(tap: Planes, latencyFrames: number): Planes {
    const frames = tap[0].length;
    if (this.lines[0]?.length !== latencyFrames + frames)
      this.lines = createPlanes(tap.length, latencyFrames + frames);
    return tap.map((samples, plane) => {
      if (isOutput(plane)) return samples;
      const line = this.lines[plane];
      line.copyWithin(0, frames).set(samples, latencyFrames);
      return line.subarray(0, frames);
    });
  }
}
