import { setAside, Track } from '../core/track';
import { add, all, mul, mulAdd } from '../core/vector';
import { Filter } from './filter';

/** Two places in an oversampler's memory, and the coefficient that they share. */
@unmanaged
class Tap {
  weight!: f32;
  a!: i32;
  b!: i32;

  get weights(): v128 {
    return v128.load32_splat(changetype<usize>(this));
  }

  get next(): Tap {
    return changetype<Tap>(changetype<usize>(this) + offsetof<Tap>());
  }
}

/** A filter whose taps may read any tracks. */
export class FoldedFir extends Filter {
  private readonly first: Tap;
  private readonly end: Tap;

  /** Tap k weights the places `newer[k]` and `older[k]`. */
  constructor(output: i32, newer: i32[], older: i32[], weights: Float64Array, centre: i32) {
    super(output, centre);
    let tap = changetype<Tap>(setAside(weights.length * (offsetof<Tap>() as i32)));
    this.first = tap;
    for (let k = 0; k < weights.length; k++, tap = tap.next) {
      tap.weight = weights[k] as f32;
      tap.a = newer[k];
      tap.b = older[k];
    }
    this.end = tap;
  }

  /** 32 outputs a pass hide the adder's latency. In this form of loop, V8 keeps all their sums in registers. */
  process(memory: Track, frames: i32): void {
    const end = this.end;
    for (let i = 0; i < frames; i += 32) {
      const here = memory.from(i);
      let sum0 = all(0),
        sum1 = sum0,
        sum2 = sum0,
        sum3 = sum0,
        sum4 = sum0,
        sum5 = sum0,
        sum6 = sum0,
        sum7 = sum0;
      if (this.centre >= 0) {
        const centre = here.from(this.centre);
        sum0 = mul(centre.four(0), all(0.5));
        sum1 = mul(centre.four(4), all(0.5));
        sum2 = mul(centre.four(8), all(0.5));
        sum3 = mul(centre.four(12), all(0.5));
        sum4 = mul(centre.four(16), all(0.5));
        sum5 = mul(centre.four(20), all(0.5));
        sum6 = mul(centre.four(24), all(0.5));
        sum7 = mul(centre.four(28), all(0.5));
      }
      for (let tap = this.first; tap !== end; tap = tap.next) {
        const a = here.from(tap.a).address;
        const b = here.from(tap.b).address;
        const weight = tap.weights;
        sum0 = mulAdd(add(v128.load(a, 0), v128.load(b, 0)), weight, sum0);
        sum1 = mulAdd(add(v128.load(a, 16), v128.load(b, 16)), weight, sum1);
        sum2 = mulAdd(add(v128.load(a, 32), v128.load(b, 32)), weight, sum2);
        sum3 = mulAdd(add(v128.load(a, 48), v128.load(b, 48)), weight, sum3);
        sum4 = mulAdd(add(v128.load(a, 64), v128.load(b, 64)), weight, sum4);
        sum5 = mulAdd(add(v128.load(a, 80), v128.load(b, 80)), weight, sum5);
        sum6 = mulAdd(add(v128.load(a, 96), v128.load(b, 96)), weight, sum6);
        sum7 = mulAdd(add(v128.load(a, 112), v128.load(b, 112)), weight, sum7);
      }
      const output = here.from(this.output);
      output.setFour(0, sum0);
      output.setFour(4, sum1);
      output.setFour(8, sum2);
      output.setFour(12, sum3);
      output.setFour(16, sum4);
      output.setFour(20, sum5);
      output.setFour(24, sum6);
      output.setFour(28, sum7);
    }
  }
}
