/** At a reading every eighth of a second, half a minute. */
const HISTORY = 256;
const MIN_READINGS = 10;
/** No drift moves the lead this much between two readings. A dropout does. */
const STEP_SECONDS = 0.0015;

/**
 * Finds how fast one clock gains on another, from evenly spaced readings of its lead. It takes the median of many
 * slopes, so neither a late reading nor the step that a dropout leaves can pass for drift.
 */
export class DriftMeter {
  /** Seconds a second. */
  drift = 0;
  /** Whether four slopes in five agree on its sign. */
  isConsistent = false;
  private readings = 0;
  private lastLeadSeconds = NaN;
  private steadyLeadSeconds = 0;
  private readonly leads = new Float64Array(HISTORY);
  private readonly slopes = new Float64Array(HISTORY);

  constructor(private readonly intervalSeconds: number) {}

  add(reading: { leadSeconds: number }): void {
    const { leads, slopes } = this;
    const change = reading.leadSeconds - this.lastLeadSeconds;
    this.lastLeadSeconds = reading.leadSeconds;
    this.steadyLeadSeconds += Math.abs(change) < STEP_SECONDS ? change : this.drift * this.intervalSeconds;
    leads[this.readings++ % HISTORY] = this.steadyLeadSeconds;
    if (this.readings < MIN_READINGS) return;
    const kept = Math.min(this.readings, HISTORY);
    // A small step spoils a third of the slopes, which the median can bear.
    const span = kept >> 2;
    const count = kept - span;
    for (let n = 0; n < count; n++) {
      const later = this.readings - 1 - n;
      const slope =
        (leads[later % HISTORY] - leads[(later - span) % HISTORY]) / (span * this.intervalSeconds);
      let at = n;
      for (; at > 0 && slopes[at - 1] > slope; at--) slopes[at] = slopes[at - 1];
      slopes[at] = slope;
    }
    const tenth = (count / 10) | 0;
    this.drift = slopes[count >> 1];
    this.isConsistent = slopes[tenth] * slopes[count - 1 - tenth] > 0;
  }
}
