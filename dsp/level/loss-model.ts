/** Bins of 3 dB, from −66 to +27 dBFS. */
const BINS = 32;
const LOWEST_POWER = 2 ** -22;

/**
 * Predicts how much level the curve will cost at another drive, from the levels that the music has had.
 * tanh(g·x)/g passes very nearly 1 / (1 + g² · power) of a signal's power, at any level.
 */
export class LossModel {
  /** Arguments and results are fields, since a fraction that crosses a call may be boxed. */
  power = 0;
  weight = 0;
  keep = 0;
  drivePower = 0;
  passed = 0;
  private readonly weights = new Float64Array(BINS);

  /** Fades the past by `keep`, and gives `weight` to the level `power`. */
  observe(): void {
    const { weights, keep } = this;
    // The tiny floor keeps a bin that is never hit from turning denormal.
    for (let bin = 0; bin < BINS; bin++) weights[bin] = weights[bin] * keep + 1e-30;
    weights[Math.min(BINS - 1, Math.max(0, Math.round(Math.log2(this.power / LOWEST_POWER))))] += this.weight;
  }

  /** Sets `passed` to the weight that would get through at `drivePower`, which is g². */
  predict(): void {
    let passed = 0;
    for (let bin = 0, power = LOWEST_POWER; bin < BINS; bin++, power *= 2)
      passed += this.weights[bin] / (1 + this.drivePower * power);
    this.passed = passed;
  }

  clear(): void {
    this.weights.fill(0);
  }
}
