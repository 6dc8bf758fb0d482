import { CHUNK_FRAMES, glideFrames } from '../core/audio.js';
import type { ParameterValues } from '../parameters/index.js';

/** Bins of 3 dB, from −66 to +27 dBFS. */
export const LEVEL_BINS = 32;
export const LOWEST_POWER = 2 ** -22;
/** The envelope of music stands about this far under its loud moments, where most of the energy is. */
const ENVELOPE_SHARE = 0.6;

/** The share of a signal's power that each curve lets through, where x is that power times g². They are fitted to drums. */
const PASSED: Record<ParameterValues['style'], (x: number, b: number) => number> = {
  soft: (x) => 1 / (1 + x),
  // Off its centre the curve is less steep, and it clips as high.
  tube: (x, b) => 1 / ((1 - (1.4 * b) ** 2) ** -2 + x),
  round: (x) => 2 / (1 + 2 * x + Math.sqrt(1 + 2 * x)),
  hard: (x) => (1 + x ** 1.6) ** -0.625,
  // The higher it folds, the more of its power lies where K-weighting lifts it.
  fold: (x) => (-Math.expm1(-2 * x) / (2 * x)) * (1 + x / (x + 12)),
};

/** Predicts how much of its power the curve lets through, for music at each level, as the sound glides to another. */
export class LossModel {
  /** For the sound as it is, and as it was before the latest `step`. */
  readonly passed = new Float64Array(LEVEL_BINS);
  readonly passedBefore = new Float64Array(LEVEL_BINS);
  private readonly target = new Float64Array(LEVEL_BINS);
  private readonly glideTicks: number;
  private ticksLeft = 0;

  constructor(sampleRate: number) {
    this.glideTicks = Math.ceil(glideFrames(sampleRate) / CHUNK_FRAMES);
  }

  get isMoving(): boolean {
    return this.ticksLeft > 0;
  }

  aimAt({ style, inputGain, sensitivity, envDrive, bias }: ParameterValues, driveDb: number): void {
    const toEnvelope = ENVELOPE_SHARE * 10 ** (sensitivity / 20);
    for (let bin = 0, power = LOWEST_POWER * 10 ** (inputGain / 10); bin < LEVEL_BINS; bin++, power *= 2) {
      const m = Math.min(1, toEnvelope * Math.sqrt(power));
      const drivePower = 10 ** (Math.max(0, Math.min(36, driveDb + envDrive * m)) / 10);
      this.target[bin] = PASSED[style](drivePower * power, (m * bias) / 200);
    }
    this.ticksLeft = this.glideTicks;
  }

  jumpToTarget(): void {
    this.passed.set(this.target);
    this.ticksLeft = 0;
  }

  /** A tick further, by equal factors. */
  step(): void {
    const { passed, target } = this;
    this.passedBefore.set(passed);
    for (let bin = 0; bin < LEVEL_BINS; bin++)
      passed[bin] *= (target[bin] / passed[bin]) ** (1 / this.ticksLeft);
    this.ticksLeft--;
  }
}
