import { flushDenormals, type Floats, type Track, type Workspace } from '../kernels/workspace.js';
import type { Glide } from '../stage/glide.js';
import { CELL_LENGTH, EDGES_HZ, ENERGY, ENVELOPE, FOURTH, RANGES, SECONDS, SPECTRUM } from './profile.js';

/** 1 / Q of the two sections of a fourth-order Butterworth filter. */
const DAMPINGS = [2 * Math.cos(Math.PI / 8), 2 * Math.cos((3 * Math.PI) / 8)];
const SECTION_FLOATS = 20;
const STATE_START = 12;
/** Where the kernel keeps its sums, after the energy above each edge. */
const [SQUARES, FOURTHS, ENVELOPES] = [12, 13, 14];

/** Measures a short stretch of one channel, as a cell of a `Profile`. */
export class Analyser {
  /** From `finish`. */
  readonly cell = new Float64Array(CELL_LENGTH);
  private readonly sums: Floats;
  private readonly sections: Floats;
  private readonly states: Float32Array[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly sampleRate: number,
  ) {
    this.sums = workspace.floats(16);
    this.sections = workspace.floats(6 * SECTION_FLOATS);
    for (let n = 0; n < 6; n++) {
      const section = this.sections.values.subarray(n * SECTION_FLOATS, (n + 1) * SECTION_FLOATS);
      this.states.push(section.subarray(STATE_START));
      for (let lane = 0; lane < 4; lane++) {
        const g = Math.tan(Math.PI * Math.min(EDGES_HZ[4 * (n >> 1) + lane] / sampleRate, 0.495));
        const feedback = DAMPINGS[n & 1] + g;
        [section[lane], section[4 + lane], section[8 + lane]] = [g, feedback, 1 / (1 + g * feedback)];
      }
    }
  }

  process(signal: Track, envelope: Track, frames: number): void {
    const { sums, sections } = this;
    this.workspace.kernels.energiesAbove(
      sums.address,
      signal.address,
      envelope.address,
      sections.address,
      frames,
    );
  }

  /** Ends a stretch of so many frames. The input gain is taken out. */
  finish(frames: number, inputGain: Glide): void {
    const gain = inputGain.value;
    const { cell, sampleRate } = this;
    const sums = this.sums.values;
    const toEnergy = 1 / (sampleRate * gain * gain);
    cell[SECONDS] = frames / sampleRate;
    cell[ENERGY] = sums[SQUARES] * toEnergy;
    cell[FOURTH] = (sums[FOURTHS] * toEnergy) / (gain * gain);
    cell[ENVELOPE] = sums[ENVELOPES] / (sampleRate * gain);
    for (let k = 0; k < RANGES; k++)
      cell[SPECTRUM + k] = (sums[k > 0 ? k - 1 : SQUARES] - (k < RANGES - 1 ? sums[k] : 0)) * toEnergy;
    sums.fill(0);
    for (let n = 0; n < this.states.length; n++) flushDenormals(this.states[n]);
  }

  reset(): void {
    this.sums.values.fill(0);
    for (let n = 0; n < this.states.length; n++) this.states[n].fill(0);
  }
}
