import { Cell, CELL_LENGTH, RANGES, upperEdgeHz } from '../../portable/profile';
import { flushedFloats } from '../core/safe-range';
import { Track } from '../core/track';
import { add, all, mul, mulAdd, sub } from '../core/vector';

const EDGES = RANGES - 1;

/** Four state-variable high-passes, at four neighbouring edges. */
class Highpasses {
  private readonly g: v128;
  private readonly feedback: v128;
  private readonly scale: v128;
  band: v128 = all(0);
  low: v128 = all(0);

  constructor(firstEdge: i32, damping: f64, sampleRate: f64) {
    const lanes = Track.create(12);
    for (let lane = 0; lane < 4; lane++) {
      const g = Math.tan(Math.PI * min(upperEdgeHz(firstEdge + lane) / sampleRate, 0.495));
      lanes.set(lane, g as f32);
      lanes.set(4 + lane, (damping + g) as f32);
      lanes.set(8 + lane, (1 / (1 + g * (damping + g))) as f32);
    }
    this.g = lanes.four(0);
    this.feedback = lanes.four(4);
    this.scale = lanes.four(8);
  }

  step(x: v128): v128 {
    const high = mul(sub(sub(x, this.low), mul(this.feedback, this.band)), this.scale);
    const step = mul(this.g, high);
    const middle = add(this.band, step);
    this.band = add(middle, step);
    this.low = mulAdd(add(this.g, this.g), middle, this.low);
    return high;
  }
}

function addSquares(sums: Track, at: i32, x: v128): void {
  sums.setFour(at, mulAdd(x, x, sums.four(at)));
}

/** Measures a short stretch of one channel as a cell of a profile, by a fourth-order Butterworth high-pass at each edge. */
export class Analyser {
  /** From `finish`. */
  readonly cell: Float64Array = new Float64Array(CELL_LENGTH);
  private readonly sections: Highpasses[] = [];
  /** The energy above each edge, and then the sums of x², x⁴ and the envelope. */
  private readonly sums: Track = Track.create(EDGES + 4);

  constructor(private readonly sampleRate: f64) {
    for (let edge = 0; edge < EDGES; edge += 4) {
      this.sections.push(new Highpasses(edge, 2 * Math.cos(Math.PI / 8), sampleRate));
      this.sections.push(new Highpasses(edge, 2 * Math.cos((3 * Math.PI) / 8), sampleRate));
    }
  }

  reset(): void {
    this.sums.fill(0, EDGES + 4);
    for (let n = 0; n < this.sections.length; n++) this.sections[n].band = this.sections[n].low = all(0);
  }

  /** The three groups of edges are written out, so that the loop follows no pointers and they run side by side. */
  process(signal: Track, envelope: Track, frames: i32): void {
    const sums = this.sums;
    const sections = this.sections;
    const low = sections[0],
      lowAfter = sections[1],
      mid = sections[2],
      midAfter = sections[3],
      high = sections[4],
      highAfter = sections[5];
    for (let i = 0; i < frames; i++) {
      const x = signal.allOf(i);
      addSquares(sums, 0, lowAfter.step(low.step(x)));
      addSquares(sums, 4, midAfter.step(mid.step(x)));
      addSquares(sums, 8, highAfter.step(high.step(x)));
      const square = signal.at(i) * signal.at(i);
      sums.setFour(EDGES, add(sums.four(EDGES), f32x4(square, square * square, envelope.at(i), 0)));
    }
  }

  /** Ends a stretch of so many frames. The input gain is taken out, and from the envelope the key's gain too. */
  finish(frames: i32, inputGain: f64, keyGain: f64): void {
    const cell = this.cell;
    const sums = this.sums;
    const toEnergy = 1 / (this.sampleRate * inputGain * inputGain);
    cell[Cell.seconds] = (frames as f64) / this.sampleRate;
    cell[Cell.energy] = sums.at(EDGES) * toEnergy;
    cell[Cell.fourth] = (sums.at(EDGES + 1) * toEnergy) / (inputGain * inputGain);
    cell[Cell.envelope] = sums.at(EDGES + 2) / (this.sampleRate * inputGain * keyGain);
    for (let k = 0; k < RANGES; k++)
      cell[Cell.spectrum + k] =
        ((sums.at(k > 0 ? k - 1 : EDGES) as f64) - (k < EDGES ? sums.at(k) : 0)) * toEnergy;
    sums.fill(0, EDGES + 4);
    for (let n = 0; n < this.sections.length; n++) {
      const section = this.sections[n];
      section.band = flushedFloats(section.band);
      section.low = flushedFloats(section.low);
    }
  }
}
