import { dbToGain } from '../../dsp/core/math.js';

const FALL_DB_PER_SECOND = 24;
const HOLD_SECONDS = 1.5;
const RMS_SECONDS = 0.3;
/** The largest 16-bit sample: a converter that clips never reaches 1. */
const CLIP_LEVEL = 32767 / 32768;

/** How one channel of a level meter moves. Peaks rise on arrival and fall only when drawn, so none is missed. */
export class Ballistics {
  peak = 0;
  hold = 0;
  power = 0;
  /** It stays set until the user clears it. */
  clipped = false;
  private holdSecondsLeft = 0;

  add(peak: number, power: number, seconds: number): void {
    this.peak = Math.max(this.peak, peak);
    this.power += (power - this.power) * (1 - Math.exp(-seconds / RMS_SECONDS));
    this.clipped ||= peak >= CLIP_LEVEL;
    if (peak >= this.hold) {
      this.hold = peak;
      this.holdSecondsLeft = HOLD_SECONDS;
    }
  }

  clearHolds(): void {
    this.hold = this.peak;
    this.clipped = false;
  }

  /** Call it after drawing. */
  fall(seconds: number): void {
    this.peak *= dbToGain(-FALL_DB_PER_SECOND * seconds);
    this.holdSecondsLeft -= seconds;
    if (this.holdSecondsLeft <= 0) this.hold = this.peak;
  }
}
