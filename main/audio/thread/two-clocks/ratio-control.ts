import { DriftMeter } from './drift-meter.js';

/** Until the clocks have moved this far apart, the sound is left bit-exact. */
const MIN_SLIP_SECONDS = 0.0003;
/** A drift too slow for the meter to be sure of shows as an error of this size in the end. */
const CREEP_SECONDS = 0.001;
/** The largest drift that is corrected. */
const MAX_DRIFT = 0.005;
/** The ratio goes straight to the measured drift in the first seconds, and then changes too slowly to be heard. */
const [LOCK_SECONDS, LOCKING_SMOOTHING_SECONDS, SMOOTHING_SECONDS] = [3, 0.08, 1];
/** An error in the delay dies away with this time constant, at no more than 250 ppm (0.4 cents). */
const [PULL_SECONDS, MAX_PULL] = [10, 250e-6];
/** After the lock, a change of under 300 ppm is made at 15 ppm a second. That keeps the wobble beside 1 kHz under −85 dB. */
const [SMALL_CHANGE, MAX_SLEW] = [300e-6, 15e-6];

/** One look at the two clocks. */
export interface ClockReading {
  /** How far the input's clock is ahead of the output's, from any origin. */
  leadSeconds: number;
  /** How much longer than planned a sample takes from one to the other. */
  errorSeconds: number;
}

/** Steers a resampler: by the measured drift, and a slow pull that keeps the delay where it is. */
export class RatioControl {
  /** What the nominal ratio is to be multiplied by. It is exactly 1 until a drift has been measured. */
  correction = 1;
  private readonly meter: DriftMeter;
  private isCorrecting: boolean;
  private seconds = 0;
  private wanted = 0;
  private halfSmoothed = 0;
  private smoothed = 0;
  /** The error that built up before the correction began. Pulling it back would only bend the pitch. */
  private acceptedSeconds = 0;

  /** With `isResampling` the rates differ, so there is no bit-exact sound to keep. */
  constructor(
    private readonly readingSeconds: number,
    private readonly blockSeconds: number,
    isResampling: boolean,
  ) {
    this.meter = new DriftMeter(readingSeconds);
    this.isCorrecting = isResampling;
  }

  /** Positive when the input is the faster. A whole number. */
  get driftPpm(): number {
    return this.isCorrecting ? Math.round(1e6 * this.meter.drift) | 0 : 0;
  }

  add(reading: ClockReading): void {
    const { meter } = this;
    meter.add(reading);
    this.seconds += this.readingSeconds;
    if (!this.isCorrecting || this.seconds < LOCK_SECONDS)
      this.acceptedSeconds = Math.max(-2 * CREEP_SECONDS, Math.min(2 * CREEP_SECONDS, reading.errorSeconds));
    this.isCorrecting ||=
      (meter.isConsistent || Math.abs(reading.errorSeconds) > CREEP_SECONDS) &&
      Math.abs(meter.drift) * this.seconds > MIN_SLIP_SECONDS;
    if (!this.isCorrecting) return;
    const pull = (reading.errorSeconds - this.acceptedSeconds) / PULL_SECONDS;
    this.wanted =
      Math.max(-MAX_DRIFT, Math.min(MAX_DRIFT, meter.drift)) + Math.max(-MAX_PULL, Math.min(MAX_PULL, pull));
  }

  /** Call it once a block. */
  advance(): void {
    const isLocked = this.seconds >= LOCK_SECONDS;
    const smoothing = isLocked ? SMOOTHING_SECONDS : LOCKING_SMOOTHING_SECONDS;
    const share = this.blockSeconds / (smoothing + this.blockSeconds);
    this.halfSmoothed += share * (this.wanted - this.halfSmoothed);
    const gap = this.halfSmoothed - this.smoothed;
    const limit = isLocked && Math.abs(gap) < SMALL_CHANGE ? MAX_SLEW * this.blockSeconds : Infinity;
    this.smoothed += Math.max(-limit, Math.min(limit, share * gap));
    this.correction = 1 + this.smoothed;
  }
}
