import { add, all, bytes, mulAdd } from './vector';

const TAP_BYTES: usize = 12;

/**
 * A filter is its output's address, its number of taps, and the taps. A tap is two addresses and the coefficient that
 * they share. An address of 0 ends the table. 32 outputs a pass hide the adder's latency.
 */
export function foldedFirs(filter: usize, frames: i32): void {
  // One loop for both filters and frames: V8 unrolls a third level of loops, and then runs out of registers.
  for (let i: usize = 0; load<usize>(filter) !== 0;) {
    const out = load<usize>(filter);
    const taps = filter + 8;
    const tapsEnd = taps + load<usize>(filter, 4) * TAP_BYTES;
    let sum0 = all(0),
      sum1 = sum0,
      sum2 = sum0,
      sum3 = sum0,
      sum4 = sum0,
      sum5 = sum0,
      sum6 = sum0,
      sum7 = sum0;
    for (let tap = taps; tap < tapsEnd; tap += TAP_BYTES) {
      const a = load<usize>(tap) + i;
      const b = load<usize>(tap, 4) + i;
      const weight = v128.load32_splat(tap, 8);
      sum0 = mulAdd(add(v128.load(a, 0), v128.load(b, 0)), weight, sum0);
      sum1 = mulAdd(add(v128.load(a, 16), v128.load(b, 16)), weight, sum1);
      sum2 = mulAdd(add(v128.load(a, 32), v128.load(b, 32)), weight, sum2);
      sum3 = mulAdd(add(v128.load(a, 48), v128.load(b, 48)), weight, sum3);
      sum4 = mulAdd(add(v128.load(a, 64), v128.load(b, 64)), weight, sum4);
      sum5 = mulAdd(add(v128.load(a, 80), v128.load(b, 80)), weight, sum5);
      sum6 = mulAdd(add(v128.load(a, 96), v128.load(b, 96)), weight, sum6);
      sum7 = mulAdd(add(v128.load(a, 112), v128.load(b, 112)), weight, sum7);
    }
    v128.store(out + i, sum0, 0);
    v128.store(out + i, sum1, 16);
    v128.store(out + i, sum2, 32);
    v128.store(out + i, sum3, 48);
    v128.store(out + i, sum4, 64);
    v128.store(out + i, sum5, 80);
    v128.store(out + i, sum6, 96);
    v128.store(out + i, sum7, 112);
    i += 128;
    if (i < bytes(frames)) continue;
    i = 0;
    filter = tapsEnd;
  }
}
