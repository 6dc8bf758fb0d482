import { CHUNK_FRAMES, type Planes } from '../core/audio.js';
import { Workspace, type Track } from '../kernels/workspace.js';
import { KWeightedSums, LANES } from './k-weighted.js';
import { PeakHold } from './peak.js';

/** Sums the squares of a stream of any number of channels, and finds its peak on the way. */
export class PowerSum {
  /** K-weighted, over all channels. */
  weighted = 0;
  /** Unweighted, of the average channel. */
  plain = 0;
  private readonly workspace = new Workspace(65536);
  readonly peak = new PeakHold(this.workspace);
  private readonly lanes: Track[] = this.workspace.tracks(LANES);
  private readonly groups: KWeightedSums[];

  constructor(
    sampleRate: number,
    private readonly weights: readonly number[],
  ) {
    this.groups = Array.from(
      { length: Math.ceil(weights.length / LANES) },
      () => new KWeightedSums(this.workspace, sampleRate),
    );
  }

  add(planes: Planes, start: number, end: number): void {
    for (let offset = start; offset < end; offset += CHUNK_FRAMES) {
      for (let first = 0; first < this.weights.length; first += LANES)
        this.addGroup(planes, first, offset, Math.min(CHUNK_FRAMES, end - offset));
    }
  }

  clear(): void {
    this.weighted = this.plain = 0;
    this.peak.clear();
  }

  private addGroup(planes: Planes, first: number, offset: number, frames: number): void {
    const { lanes, weights } = this;
    const channels = weights.length;
    const sums = this.groups[first / LANES];
    const count = Math.min(LANES, channels - first);
    for (let lane = 0; lane < count; lane++) {
      lanes[lane].samples.set(planes[first + lane].subarray(offset, offset + frames));
      this.workspace.kernels.sanitize(lanes[lane].address, lanes[lane].address, frames);
      this.peak.add(lanes[lane].address, frames);
    }
    sums.add(lanes[0].address, lanes[1].address, lanes[2].address, lanes[3].address, frames);
    for (let lane = 0; lane < count; lane++) {
      this.weighted += sums.weighted[lane] * weights[first + lane];
      this.plain += sums.plain[lane] / channels;
    }
    // Samples near the largest float overflow the filters, which would then never recover.
    if (Number.isFinite(this.weighted)) sums.restart();
    else sums.reset();
  }
}
