import { LEVEL_BINS, type LossModel } from './loss-model.js';

/** The window is this many slots of 100 ms, so nothing counts once it is 3 s old. */
export const SLOTS = 29;
/** After the window's slots comes one that adds up all that is heard while a fixed gain is learnt. */
const TOTAL = SLOTS;
/** After a change that cannot be predicted, what was learnt of the old sound counts for this much. */
const STALE_TRUST = 0.15;

/** By age: a Hann window, leant towards the present. Hits enter and leave softly, and a drop is noticed at once. */
const TAPER = Float64Array.from(
  { length: SLOTS + 1 },
  (_, age) => Math.sin(Math.PI * ((age + 0.7) / (SLOTS + 0.7)) ** 0.6) ** 2,
);

/**
 * The K-weighted energy of one channel's dry and wet signals, over the last 3 s. Arguments and results are fields,
 * since a fraction that crosses a call may be boxed.
 */
export class LevelMemory {
  /** For `add`: one tick's energies, and the level bin of its dry signal. */
  tickDry = 0;
  tickWet = 0;
  tickBin = 0;
  /** The plain power of the last few ticks. A tick alone is shorter than a bass note's cycle. */
  recentPower = 0;
  /** From `read` and `readTotal`. */
  dry = 0;
  wet = 0;

  private readonly drys = new Float64Array(SLOTS + 1);
  private readonly wets = new Float64Array(SLOTS + 1);
  /** For each slot, how its dry energy is spread over levels. */
  private readonly levels = new Float64Array((SLOTS + 1) * LEVEL_BINS);
  private readonly trusts = new Float64Array(SLOTS).fill(1);
  /** The finished slots' dry and wet sums, under the taper as it stands at the start and at the end of this slot. */
  private readonly sums = new Float64Array(4);
  private newest = 0;

  add(isLearning: boolean): void {
    this.addTo(this.newest);
    if (isLearning) this.addTo(TOTAL);
  }

  nextSlot(): void {
    this.newest = (this.newest + 1) % SLOTS;
    this.clearSlot(this.newest);
    this.trusts[this.newest] = 1;
    this.sum();
  }

  /** The window, `ticks` into a slot of `slotTicks`. The taper slides with it, so the ratio never steps. */
  read(ticks: number, slotTicks: number): void {
    const { sums, newest } = this;
    const share = ticks / slotTicks;
    const newestWeight = (TAPER[0] + share * (TAPER[1] - TAPER[0])) * this.trusts[newest];
    this.dry = sums[0] + share * (sums[2] - sums[0]) + newestWeight * this.drys[newest];
    this.wet = sums[1] + share * (sums[3] - sums[1]) + newestWeight * this.wets[newest];
  }

  readTotal(): void {
    this.dry = this.drys[TOTAL];
    this.wet = this.wets[TOTAL];
  }

  /** Makes the wet energies what they would have been with the model's new sound. */
  predict({ passed, passedBefore }: LossModel): void {
    for (let slot = 0; slot <= TOTAL; slot++) {
      let now = 0;
      let before = 0;
      for (let bin = 0, at = slot * LEVEL_BINS; bin < LEVEL_BINS; bin++, at++) {
        now += this.levels[at] * passed[bin];
        before += this.levels[at] * passedBefore[bin];
      }
      if (before > 0) this.wets[slot] *= now / before;
    }
    this.sum();
  }

  distrust(): void {
    this.trusts.fill(STALE_TRUST);
    this.sum();
  }

  /** Starts the total from the window. `wet` and `dry` give the ratio that it is to have. */
  holdWindow(): void {
    const { levels } = this;
    this.clearSlot(TOTAL);
    for (let at = 0; at < SLOTS * LEVEL_BINS; at++)
      levels[TOTAL * LEVEL_BINS + (at % LEVEL_BINS)] += levels[at];
    this.drys[TOTAL] = this.dry;
    this.wets[TOTAL] = this.wet;
  }

  clearTotal(): void {
    this.clearSlot(TOTAL);
  }

  /** Takes another's total as its own, and spreads it over the window as if that had been playing for `slots`. */
  adopt(other: LevelMemory, slots: number, trim: number): void {
    const levels = other.levels.subarray(TOTAL * LEVEL_BINS);
    for (let slot = 0; slot <= TOTAL; slot++) {
      this.drys[slot] = other.drys[TOTAL] / slots;
      this.wets[slot] = other.wets[TOTAL] / slots / trim ** 2;
      this.levels.set(
        levels.map((energy) => energy / slots),
        slot * LEVEL_BINS,
      );
    }
    this.trusts.fill(1);
    this.sum();
  }

  clear(): void {
    for (let slot = 0; slot <= TOTAL; slot++) this.clearSlot(slot);
    this.trusts.fill(1);
    this.newest = this.recentPower = 0;
    this.sum();
  }

  private addTo(slot: number): void {
    this.drys[slot] += this.tickDry;
    this.wets[slot] += this.tickWet;
    this.levels[slot * LEVEL_BINS + this.tickBin] += this.tickDry;
  }

  private clearSlot(slot: number): void {
    this.drys[slot] = this.wets[slot] = 0;
    for (let bin = 0; bin < LEVEL_BINS; bin++) this.levels[slot * LEVEL_BINS + bin] = 0;
  }

  private sum(): void {
    const { sums } = this;
    sums[0] = sums[1] = sums[2] = sums[3] = 0;
    for (let age = 1; age < SLOTS; age++) {
      const slot = (this.newest + SLOTS - age) % SLOTS;
      const dry = this.trusts[slot] * this.drys[slot];
      const wet = this.trusts[slot] * this.wets[slot];
      sums[0] += TAPER[age] * dry;
      sums[1] += TAPER[age] * wet;
      sums[2] += TAPER[age + 1] * dry;
      sums[3] += TAPER[age + 1] * wet;
    }
  }
}
