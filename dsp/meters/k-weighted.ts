import { kWeighting } from '../core/biquad.js';
import type { Address } from '../kernels/kernels.js';
import { flushDenormals, type Floats, type Workspace } from '../kernels/workspace.js';

export const LANES = 4;

/** Sums the squares of four tracks at once, K-weighted and plain. The sums are single precision: take them often. */
export class KWeightedSums {
  readonly weighted: Float32Array;
  readonly plain: Float32Array;
  private readonly sums: Floats;
  private readonly state: Floats;
  private readonly weighting: Floats;

  constructor(
    private readonly workspace: Workspace,
    sampleRate: number,
  ) {
    const { head, highpassPole } = kWeighting(sampleRate);
    this.weighting = workspace.floats(6);
    this.weighting.values.set([...head, 1 - highpassPole]);
    this.state = workspace.floats(4 * LANES);
    this.sums = workspace.floats(2 * LANES);
    this.weighted = this.sums.values.subarray(0, LANES);
    this.plain = this.sums.values.subarray(LANES);
  }

  add(a: Address, b: Address, c: Address, d: Address, frames: number): void {
    this.workspace.kernels.kWeightedPower(
      this.sums.address,
      a,
      b,
      c,
      d,
      this.weighting.address,
      this.state.address,
      frames,
    );
  }

  /** Starts new sums, with the filters running on. */
  restart(): void {
    const sums = this.sums.values;
    for (let i = 0; i < sums.length; i++) sums[i] = 0;
    flushDenormals(this.state.values);
  }

  reset(): void {
    this.sums.values.fill(0);
    this.state.values.fill(0);
  }
}
