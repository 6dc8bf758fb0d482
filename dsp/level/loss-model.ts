/** Bins of 3 dB, from −66 to +27 dBFS. */
export const LEVEL_BINS = 32;
export const LOWEST_POWER = 2 ** -22;

/**
 * Predicts how much of its power the curve lets through, for music at each level.
 * tanh(g·x)/g passes very nearly 1 / (1 + g² · power) of it.
 */
export class LossModel {
  /** For the sound as it is, and as it was before the latest `update`. */
  passed = new Float64Array(LEVEL_BINS);
  passedBefore = new Float64Array(LEVEL_BINS);
  /** g². It is a field, since a fraction that crosses a call may be boxed. */
  drivePower = 0;

  update(): void {
    const passed = this.passedBefore;
    this.passedBefore = this.passed;
    this.passed = passed;
    for (let bin = 0, power = LOWEST_POWER; bin < LEVEL_BINS; bin++, power *= 2)
      passed[bin] = 1 / (1 + this.drivePower * power);
  }
}
