import type { Planes } from '../core/audio.js';
import { powerToDb } from '../core/math.js';
import { GatedBlocks, toLufs } from './gating.js';
import { PowerSum } from './power-sum.js';

/** Loudness is reckoned in steps of 100 ms: 4 for a gating block and 30 for the short term. */
const GATING_STEPS = 4;
const SHORT_TERM_STEPS = 30;
const RELATIVE_GATE_LU = -10;

/** Loudness to ITU-R BS.1770 and EBU R 128. Silence reads −Infinity. */
export class LoudnessMeter {
  private readonly stepFrames: number;
  private readonly sum: PowerSum;
  private readonly weightedSteps = new Float64Array(SHORT_TERM_STEPS);
  private readonly plainSteps = new Float64Array(SHORT_TERM_STEPS);
  private readonly peakSteps = new Float64Array(SHORT_TERM_STEPS);
  private peakOfSteps = 0;
  private readonly blocks = new GatedBlocks(RELATIVE_GATE_LU);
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
    return this.blocks.lufs;
  }

  /** The integrated loudness, or for a sound too short to have one, its K-weighted level with no gate. */
  get overallLufs(): number {
    if (this.steps >= GATING_STEPS) return this.integratedLufs;
    const energy = this.weightedSteps.reduce(
      (sum, power) => sum + power * this.stepFrames,
      this.sum.weighted,
    );
    return toLufs(energy / Math.max(1, this.steps * this.stepFrames + this.framesInStep));
  }

  private finishStep(): void {
    const slot = this.steps++ % SHORT_TERM_STEPS;
    this.weightedSteps[slot] = this.sum.weighted / this.stepFrames;
    this.plainSteps[slot] = this.sum.plain / this.stepFrames;
    this.peakSteps[slot] = this.sum.peak.value;
    this.peakOfSteps = this.peak;
    this.sum.clear();
    this.framesInStep = 0;

    if (this.steps >= GATING_STEPS) this.blocks.add(this.meanOf(this.weightedSteps, GATING_STEPS));
  }

  private meanOf(ring: Float64Array, count: number): number {
    let sum = 0;
    for (let back = 1; back <= count; back++)
      sum += ring[(this.steps - back + SHORT_TERM_STEPS) % SHORT_TERM_STEPS];
    return sum / count;
  }
}
