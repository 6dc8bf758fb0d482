import type { Planes } from '../core/audio.js';
import { powerToDb } from '../core/math.js';
import { PowerSum } from './power-sum.js';

/** Loudness is reckoned in steps of 100 ms: 4 for a gating block and 30 for the short term. */
const GATING_STEPS = 4;
const SHORT_TERM_STEPS = 30;
const ABSOLUTE_GATE_LUFS = -70;
const RELATIVE_GATE_LU = -10;
/** Gating blocks go in a histogram, so that a long file takes no more memory than a short one. */
const BINS_PER_LU = 50;
const BINS = 100 * BINS_PER_LU;

const toLufs = (power: number): number => powerToDb(power) - 0.691;
const binOf = (lufs: number): number =>
  Math.min(BINS - 1, Math.round((lufs - ABSOLUTE_GATE_LUFS) * BINS_PER_LU));

/** Loudness to ITU-R BS.1770 and EBU R 128. Silence reads −Infinity. */
export class LoudnessMeter {
  private readonly stepFrames: number;
  private readonly sum: PowerSum;
  private readonly weightedSteps = new Float64Array(SHORT_TERM_STEPS);
  private readonly plainSteps = new Float64Array(SHORT_TERM_STEPS);
  private readonly peakSteps = new Float64Array(SHORT_TERM_STEPS);
  private peakOfSteps = 0;
  private readonly binPowers = new Float64Array(BINS);
  private readonly binCounts = new Uint32Array(BINS);
  private steps = 0;
  private framesInStep = 0;

  constructor(sampleRate: number, channels: number) {
    this.stepFrames = Math.round(sampleRate / 10);
    this.sum = new PowerSum(sampleRate, channels);
  }

  process(planes: Planes): void {
    for (let start = 0; start < planes[0].length;) {
      const frames = Math.min(planes[0].length - start, this.stepFrames - this.framesInStep);
      this.sum.add(planes, start, start + frames);
      start += frames;
      this.framesInStep += frames;
      if (this.framesInStep === this.stepFrames) this.finishStep();
    }
  }

  /** Over the last 3 s. */
  get shortTermLufs(): number {
    return toLufs(this.meanOf(this.weightedSteps, SHORT_TERM_STEPS));
  }

  /** Sample peak over RMS, in the last 3 s. It is NaN in silence. */
  get crestDb(): number {
    const power = this.meanOf(this.plainSteps, Math.min(this.steps, SHORT_TERM_STEPS));
    return powerToDb(Math.max(...this.peakSteps) ** 2 / power);
  }

  /** The largest sample so far. */
  get peak(): number {
    return Math.max(this.peakOfSteps, this.sum.peak.value);
  }

  /** Gated, over everything so far. It needs 400 ms. */
  get integratedLufs(): number {
    return this.loudnessAbove(
      Math.max(ABSOLUTE_GATE_LUFS, this.loudnessAbove(ABSOLUTE_GATE_LUFS) + RELATIVE_GATE_LU),
    );
  }

  private finishStep(): void {
    const slot = this.steps++ % SHORT_TERM_STEPS;
    this.weightedSteps[slot] = this.sum.weighted / this.stepFrames;
    this.plainSteps[slot] = this.sum.plain / this.stepFrames;
    this.peakSteps[slot] = this.sum.peak.value;
    this.peakOfSteps = this.peak;
    this.sum.clear();
    this.framesInStep = 0;

    const power = this.meanOf(this.weightedSteps, GATING_STEPS);
    if (this.steps < GATING_STEPS || toLufs(power) < ABSOLUTE_GATE_LUFS) return;
    const bin = binOf(toLufs(power));
    this.binPowers[bin] += power;
    this.binCounts[bin]++;
  }

  private meanOf(ring: Float64Array, count: number): number {
    let sum = 0;
    for (let back = 1; back <= count; back++)
      sum += ring[(this.steps - back + SHORT_TERM_STEPS) % SHORT_TERM_STEPS];
    return sum / count;
  }

  private loudnessAbove(gateLufs: number): number {
    let power = 0;
    let count = 0;
    for (let bin = binOf(gateLufs); bin < BINS; bin++) {
      power += this.binPowers[bin];
      count += this.binCounts[bin];
    }
    return count > 0 ? toLufs(power / count) : -Infinity;
  }
}
