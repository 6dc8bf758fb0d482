import { Track } from '../core/track';
import { add, loaded, mul } from '../core/vector';
import { Filter } from './filter';

/** Three taps, each a vector of four frames further in than the last, span this many. */
const GROUP_TAPS = 12;

/**
 * A filter whose taps all read one track. Loads are what limits a filter, so taps k, k + 4 and k + 8 run together: each
 * vector that one of them loads serves the other two in the next steps.
 */
export class SlidingFir extends Filter {
  /** With zeros after the last, up to a whole group. */
  private readonly weights: Track;
  private readonly taps: i32;

  /** Tap k weights the places `newest` − k and `oldest` + k. */
  constructor(
    output: i32,
    private readonly newest: i32,
    private readonly oldest: i32,
    weights: Float64Array,
    centre: i32,
  ) {
    super(output, centre);
    this.taps = weights.length;
    this.weights = Track.create(weights.length + GROUP_TAPS);
    for (let k = 0; k < weights.length; k++) this.weights.set(k, weights[k] as f32);
  }

  process(memory: Track, frames: i32): void {
    const output = memory.from(this.output);
    this.startSums(output, memory, frames);
    for (let k = 0; k < this.taps; k += k % 4 < 3 ? 1 : GROUP_TAPS - 3) {
      const w0 = this.weights.allOf(k);
      const w1 = this.weights.allOf(k + 4);
      const w2 = this.weights.allOf(k + 8);
      const newer = memory.from(this.newest - k);
      const older = memory.from(this.oldest + k);
      let a0 = newer.four(-8),
        a1 = newer.four(-4),
        b0 = older.four(0),
        b1 = older.four(4);
      for (let i = 0; i < frames; i += 16) {
        const a = newer.from(i);
        const b = older.from(i);
        const out = output.from(i);
        const a2 = a.four(0);
        const b2 = b.four(8);
        addUp(out, 0, mul(add(a2, b0), w0), mul(add(a1, b1), w1), mul(add(a0, b2), w2));
        const a3 = a.four(4);
        const b3 = b.four(12);
        addUp(out, 4, mul(add(a3, b1), w0), mul(add(a2, b2), w1), mul(add(a1, b3), w2));
        const a4 = a.four(8);
        const b4 = b.four(16);
        addUp(out, 8, mul(add(a4, b2), w0), mul(add(a3, b3), w1), mul(add(a2, b4), w2));
        const a5 = a.four(12);
        const b5 = b.four(20);
        addUp(out, 12, mul(add(a5, b3), w0), mul(add(a4, b4), w1), mul(add(a3, b5), w2));
        a0 = a4;
        a1 = a5;
        b0 = b4;
        b1 = b5;
      }
    }
  }

  private startSums(output: Track, memory: Track, frames: i32): void {
    const half = loaded(this.centre >= 0 ? 0.5 : 0);
    const centre = memory.from(max(0, this.centre));
    for (let i = 0; i < frames; i += 16) {
      const out = output.from(i);
      const from = centre.from(i);
      out.setFour(0, mul(from.four(0), half));
      out.setFour(4, mul(from.four(4), half));
      out.setFour(8, mul(from.four(8), half));
      out.setFour(12, mul(from.four(12), half));
    }
  }
}

function addUp(out: Track, frame: i32, outer: v128, middle: v128, inner: v128): void {
  out.setFour(frame, add(add(out.four(frame), inner), add(middle, outer)));
}
