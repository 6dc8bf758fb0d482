// A signal at N times the rate is held as N tracks at the base rate, one for each phase. Nothing is ever interleaved:
// every filter is a weighted sum of delayed tracks, and the pure-delay half of an upsampler is only a place to read from.
import { CHUNK_FRAMES, halfBandLength, oversamplingLatency, upsamplingFrames } from '../../portable/timing';
import { HISTORY_FRAMES } from '../core/context';
import { Filter } from './filter';
import { FoldedFir } from './folded-fir';
import { halfBandTaps } from './half-band';
import { SlidingFir } from './sliding-fir';

export const MAX_DOUBLINGS = 4;
/** An oversampler's memory is a row of delay lines, each of which has its past before it. */
export const LINE_FRAMES = HISTORY_FRAMES + CHUNK_FRAMES;

/** Where sample `index` of each frame is. Negative indices reach into earlier frames. */
function sampleAt(phases: i32[], index: i32): i32 {
  return phases[index & (phases.length - 1)] + (index >> ctz(phases.length));
}

/** The cascade of linear-phase half-band filters for one factor, as places in an oversampler's memory. */
export class Plan {
  readonly factor: i32;
  readonly latencyFrames: i32;
  readonly up: Filter[] = [];
  readonly down: Filter[] = [];
  /** For each line, how much of its past is read, rounded up to 16 frames. */
  readonly histories: i32[] = [];
  input: i32 = 0;
  upsampled: i32[] = [];
  processed: i32[] = [];
  output: i32 = 0;

  constructor(readonly doublings: i32) {
    const factor = 1 << doublings;
    this.factor = factor;
    this.latencyFrames = oversamplingLatency(doublings);
    this.input = this.addLine();
    this.upsampled.push(this.input);
    for (let stage = 0; stage < doublings; stage++)
      this.upsampled = this.double(this.upsampled, halfBandLength(stage));

    for (let phase = 0; phase < factor; phase++) this.processed.push(this.addLine());
    // A few samples of delay at the top rate round the latency up to whole frames.
    const padding = ((this.latencyFrames - 2 * upsamplingFrames(doublings)) * factor) as i32;
    let phases: i32[] = [];
    for (let phase = 0; phase < factor; phase++) phases.push(sampleAt(this.processed, phase - padding));
    for (let stage = doublings - 1; stage >= 0; stage--) phases = this.halve(phases, halfBandLength(stage));
    this.output = phases[0];
  }

  private double(slow: i32[], length: i32): i32[] {
    const centre = (length - 1) / 2;
    const taps = halfBandTaps(length, 2);
    const fast: i32[] = [];
    for (let n = 0; n < slow.length; n++) {
      const filter = this.filterOf(slow, n, n - centre, 1, taps, -1);
      this.up.push(filter);
      fast.push(filter.output);
      fast.push(this.read(slow, n - (centre - 1) / 2));
    }
    return fast;
  }

  private halve(fast: i32[], length: i32): i32[] {
    const centre = (length - 1) / 2;
    const taps = halfBandTaps(length, 1);
    const slow: i32[] = [];
    for (let n = 0; n < fast.length; n += 2) {
      const filter = this.filterOf(fast, n, n - 2 * centre, 2, taps, this.read(fast, n - centre));
      this.down.push(filter);
      slow.push(filter.output);
    }
    return slow;
  }

  /** Its taps start at the samples `newest` and `oldest`, and move inwards by `stride`. */
  private filterOf(
    phases: i32[],
    newest: i32,
    oldest: i32,
    stride: i32,
    taps: Float64Array,
    centre: i32,
  ): Filter {
    const newer: i32[] = [];
    const older: i32[] = [];
    for (let k = 0; k < taps.length; k++) {
      newer.push(this.read(phases, newest - k * stride));
      older.push(this.read(phases, oldest + k * stride));
    }
    const output = this.addLine();
    if (stride === phases.length) return new SlidingFir(output, newer[0], older[0], taps, centre);
    return new FoldedFir(output, newer, older, taps, centre);
  }

  private addLine(): i32 {
    this.histories.push(0);
    return this.histories.length * LINE_FRAMES - CHUNK_FRAMES;
  }

  /** `sampleAt`, which also has that line keep enough of its past. */
  private read(phases: i32[], index: i32): i32 {
    const place = sampleAt(phases, index);
    const line = place / LINE_FRAMES;
    this.histories[line] = max(this.histories[line], (HISTORY_FRAMES - (place % LINE_FRAMES) + 15) & ~15);
    return place;
  }
}

const plans = new StaticArray<Plan | null>(MAX_DOUBLINGS + 1);

/** All oversamplers of a factor share one plan. The first call for it allocates. */
export function planFor(doublings: i32): Plan {
  if (!plans[doublings]) plans[doublings] = new Plan(doublings);
  return plans[doublings]!;
}
