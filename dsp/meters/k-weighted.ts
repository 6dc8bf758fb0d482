import { kWeighting } from '../core/biquad.js';
import type { Address } from '../kernels/kernels.js';
import { flushDenormals, type Workspace } from '../kernels/workspace.js';

export const LANES = 4;

/** Sums the squares of four tracks at once, K-weighted and plain. The sums are single precision: take them often. */
export class KWeightedSums {
  readonly weighted: Float32Array;
  readonly plain: Float32Array;
  /** Each weighted lane times the next. */
  readonly crossed: Float32Array;
  private readonly sums: Float32Array;
  private readonly state: Float32Array;
  private readonly weighting: Float32Array;

  constructor(
    private readonly workspace: Workspace,
    sampleRate: number,
  ) {
    const { head, highpassPole } = kWeighting(sampleRate);
    this.weighting = workspace.floats(6);
    this.weighting.set([...head, 1 - highpassPole]);
    this.state = workspace.floats(4 * LANES);
    this.sums = workspace.floats(3 * LANES);
    this.weighted = this.sums.subarray(0, LANES);
    this.plain = this.sums.subarray(LANES, 2 * LANES);
    this.crossed = this.sums.subarray(2 * LANES);
  }

  add(a: Address, b: Address, c: Address, d: Address, frames: number): void {
    this.workspace.kernels.kWeightedPower(
      this.sums.byteOffset,
      a,
      b,
      c,
      d,
      this.weighting.byteOffset,
      this.state.byteOffset,
      frames,
    );
  }

  /** Starts new sums, with the filters running on. */
  restart(): void {
    for (let i = 0; i < this.sums.length; i++) this.sums[i] = 0;
    flushDenormals(this.state);
  }

  reset(): void {
    this.sums.fill(0);
    this.state.fill(0);
  }
}
