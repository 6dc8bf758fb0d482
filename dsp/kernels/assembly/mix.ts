import { all, bytes, mul, mulAdd, sub } from './vector';

/** From a to b. Either end gives that input bit for bit, which arithmetic would not do for −0. */
function blend(a: v128, b: v128, amount: v128): v128 {
  const between = mulAdd(sub(b, a), amount, a);
  return v128.bitselect(a, v128.bitselect(b, between, f32x4.eq(amount, all(1))), f32x4.eq(amount, all(0)));
}

export function crossfade(out: usize, a: usize, b: usize, amount: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    v128.store(out + i, blend(v128.load(a + i), v128.load(b + i), v128.load(amount + i)));
  }
}

export function subtract(out: usize, input: usize, amount: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    v128.store(out + i, sub(v128.load(out + i), mul(v128.load(input + i), v128.load(amount + i))));
  }
}

export function mix(out: usize, dry: usize, wet: usize, makeup: usize, wetShare: usize, frames: i32): void {
  let i: usize = 0;
  do {
    const matched = mul(v128.load(wet + i), v128.load(makeup + i));
    v128.store(out + i, blend(v128.load(dry + i), matched, v128.load(wetShare + i)));
  } while ((i += 16) < bytes(frames));
}

export function mean(out: usize, a: usize, b: usize, frames: i32): void {
  let i: usize = 0;
  do {
    v128.store(out + i, mul(all(0.5), f32x4.add(v128.load(a + i), v128.load(b + i))));
  } while ((i += 16) < bytes(frames));
}

export function multiply(out: usize, input: usize, gain: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16)
    v128.store(out + i, mul(v128.load(input + i), v128.load(gain + i)));
}

export function accumulate(out: usize, input: usize, gain: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    v128.store(out + i, mulAdd(v128.load(input + i), v128.load(gain + i), v128.load(out + i)));
  }
}

export function addTo(out: usize, input: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16)
    v128.store(out + i, f32x4.add(v128.load(out + i), v128.load(input + i)));
}
