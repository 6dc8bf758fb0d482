import type { Planes } from '../core/audio.js';
import { powerToDb } from '../core/math.js';
import { weightsOf } from './channel-weights.js';
import { GatedBlocks, GATING_STEPS, RELATIVE_GATE_LU, toLufs } from './gating.js';
import { LoudestWindow } from './loudest-window.js';
import { PowerSum } from './power-sum.js';

/** Loudness is reckoned in steps of 100 ms. */
const SHORT_TERM_STEPS = 30;
const RANGE_GATE_LU = -20;

/** Loudness to ITU-R BS.1770 and EBU R 128. Silence reads −Infinity. */
export class LoudnessMeter {
  /** The loudest 400 ms and the loudest 3 s so far. */
  readonly loudestMoment: LoudestWindow;
  readonly loudestShortTerm: LoudestWindow;
  private readonly stepFrames: number;
  private readonly sum: PowerSum;
  private readonly weightedSteps = new Float64Array(SHORT_TERM_STEPS);
  private readonly plainSteps = new Float64Array(SHORT_TERM_STEPS);
  private readonly peakSteps = new Float64Array(SHORT_TERM_STEPS);
  private peakOfSteps = 0;
  private readonly blocks = new GatedBlocks(RELATIVE_GATE_LU);
  private readonly shortTerms = new GatedBlocks(RANGE_GATE_LU);
  private energyOfSteps = 0;
  private steps = 0;
  private framesInStep = 0;
  private slicesDone = 0;
  private energyOfSlices = 0;

  /** `channelMask` is a WAV's, and says which channels are surrounds and which is the LFE. The loudest windows move in `slices` of a step. */
  constructor(
    sampleRate: number,
    channels: number,
    channelMask?: number,
    private readonly slices = 1,
  ) {
    this.stepFrames = Math.round(sampleRate / 10);
    this.sum = new PowerSum(sampleRate, weightsOf(channels, channelMask));
    this.loudestMoment = new LoudestWindow(GATING_STEPS * slices, GATING_STEPS * this.stepFrames);
    this.loudestShortTerm = new LoudestWindow(SHORT_TERM_STEPS * slices, SHORT_TERM_STEPS * this.stepFrames);
  }

  /** It returns the K-weighted energy of these frames. */
  process(planes: Planes, start = 0, end = planes[0].length): number {
    let energy = 0;
    while (start < end) {
      const sliceEnd = Math.round(((this.slicesDone + 1) * this.stepFrames) / this.slices);
      const frames = Math.min(end - start, sliceEnd - this.framesInStep);
      energy += this.sum.add(planes, start, start + frames);
      start += frames;
      this.framesInStep += frames;
      if (this.framesInStep === sliceEnd) this.finishSlice();
    }
    return energy;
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

  /** The loudness range of EBU Tech 3342. It is NaN until there have been 3 s with sound. */
  get rangeLu(): number {
    return this.shortTerms.percentile(0.95) - this.shortTerms.percentile(0.1);
  }

  /** Unweighted, over all channels and everything so far. */
  get rmsDb(): number {
    return powerToDb((this.energyOfSteps + this.sum.plain) / Math.max(1, this.frames));
  }

  get frames(): number {
    return this.steps * this.stepFrames + this.framesInStep;
  }

  /** The integrated loudness, or for a sound too short to have one, its K-weighted level with no gate. */
  get overallLufs(): number {
    if (this.steps >= GATING_STEPS) return this.integratedLufs;
    const energy = this.weightedSteps.reduce(
      (sum, power) => sum + power * this.stepFrames,
      this.sum.weighted,
    );
    return toLufs(energy / Math.max(1, this.frames));
  }

  private finishSlice(): void {
    const energy = this.sum.weighted - this.energyOfSlices;
    this.loudestMoment.add(energy);
    this.loudestShortTerm.add(energy);
    this.energyOfSlices = this.sum.weighted;
    if (++this.slicesDone === this.slices) this.finishStep();
  }

  private finishStep(): void {
    const slot = this.steps++ % SHORT_TERM_STEPS;
    this.weightedSteps[slot] = this.sum.weighted / this.stepFrames;
    this.plainSteps[slot] = this.sum.plain / this.stepFrames;
    this.peakSteps[slot] = this.sum.peak.value;
    this.peakOfSteps = this.peak;
    this.energyOfSteps += this.sum.plain;
    this.sum.clear();
    this.framesInStep = this.slicesDone = this.energyOfSlices = 0;

    if (this.steps >= GATING_STEPS) this.blocks.add(this.meanOf(this.weightedSteps, GATING_STEPS));
    if (this.steps >= SHORT_TERM_STEPS)
      this.shortTerms.add(this.meanOf(this.weightedSteps, SHORT_TERM_STEPS));
  }

  private meanOf(ring: Float64Array, count: number): number {
    let sum = 0;
    for (let back = 1; back <= count; back++)
      sum += ring[(this.steps - back + SHORT_TERM_STEPS) % SHORT_TERM_STEPS];
    return sum / count;
  }
}
