import { powerToDb } from '../core/math.js';

export const ABSOLUTE_GATE_LUFS = -70;
export const RELATIVE_GATE_LU = -10;
/** A gating block is this many steps of 100 ms. */
export const GATING_STEPS = 4;
const BINS_PER_LU = 50;
const BINS = 100 * BINS_PER_LU;

export const toLufs = (power: number): number => powerToDb(power) - 0.691;

const binOf = (lufs: number): number =>
  Math.max(0, Math.min(BINS - 1, Math.round((lufs - ABSOLUTE_GATE_LUFS) * BINS_PER_LU)));

/** Blocks of K-weighted power, gated as in BS.1770. They go in a histogram, so a long file takes no more memory than a short one. */
export class GatedBlocks {
  private readonly powers = new Float64Array(BINS);
  private readonly counts = new Uint32Array(BINS);

  private knownFirstBin: number | undefined;

  constructor(private readonly relativeGateLu: number) {}

  add(power: number): void {
    if (!(toLufs(power) >= ABSOLUTE_GATE_LUFS)) return;
    const bin = binOf(toLufs(power));
    this.powers[bin] += power;
    this.counts[bin]++;
    this.knownFirstBin = undefined;
  }

  /** The loudness of the blocks that pass both gates. */
  get lufs(): number {
    return this.lufsFrom(this.firstBin);
  }

  /** The loudness that this share of those blocks lies under. */
  percentile(share: number): number {
    const { counts, firstBin } = this;
    let total = 0;
    for (let bin = firstBin; bin < BINS; bin++) total += counts[bin];
    let left = Math.round((total - 1) * share);
    for (let bin = firstBin; bin < BINS && total > 0; bin++) {
      left -= counts[bin];
      if (left < 0) return ABSOLUTE_GATE_LUFS + bin / BINS_PER_LU;
    }
    return NaN;
  }

  private get firstBin(): number {
    return (this.knownFirstBin ??= binOf(this.lufsFrom(0) + this.relativeGateLu));
  }

  private lufsFrom(first: number): number {
    let power = 0;
    let count = 0;
    for (let bin = first; bin < BINS; bin++) {
      power += this.powers[bin];
      count += this.counts[bin];
    }
    return count > 0 ? toLufs(power / count) : -Infinity;
  }
}
