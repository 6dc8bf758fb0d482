import type { Planes } from '../core/audio.js';
import type { Address } from '../kernels/kernels.js';
import type { Floats, Workspace } from '../kernels/workspace.js';

/** The largest magnitude in a stretch of samples. NaN is passed over. */
export function peakOf(samples: Float32Array, start = 0, end = samples.length): number {
  let peak = 0;
  for (let i = start; i < end; i++) {
    const magnitude = Math.abs(samples[i]);
    if (magnitude > peak) peak = magnitude;
  }
  return peak;
}

export function peakOfAll(planes: Planes): number {
  let peak = 0;
  for (let c = 0; c < planes.length; c++) peak = Math.max(peak, peakOf(planes[c]));
  return peak;
}

/** The largest magnitude in the tracks of a workspace that it is shown. */
export class PeakHold {
  private readonly lanes: Floats;

  constructor(private readonly workspace: Workspace) {
    this.lanes = workspace.floats(4);
  }

  get value(): number {
    return peakOf(this.lanes.values);
  }

  add(track: Address, frames: number): void {
    this.workspace.kernels.raisePeak(this.lanes.address, track, frames);
  }

  clear(): void {
    this.lanes.values.fill(0);
  }
}
