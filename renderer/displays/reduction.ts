const FALL_DB_PER_SECOND = 20;

/** The limiter's gain reduction, in decibels above 0. It follows every frame, so it also counts while its meter is hidden. */
export class Reduction {
  /** It rises at once, and falls slowly enough to be seen. */
  shownDb = 0;
  /** The most since it was cleared. */
  heldDb = 0;

  add(limiterDb: number, seconds: number): void {
    this.shownDb = Math.max(0, -limiterDb, this.shownDb - FALL_DB_PER_SECOND * seconds);
    this.heldDb = Math.max(this.heldDb, -limiterDb);
  }
}
