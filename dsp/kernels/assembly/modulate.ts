import { add, all, bytes, clamp, mul, mulAdd, sub } from './vector';

/** 10^(dB/20), as 2^whole from the exponent bits and 2^rest from six terms of its series. Exact at 0 dB. */
function dbToGain(db: v128): v128 {
  const octaves = mul(db, all(0.166096405));
  const whole = f32x4.nearest(octaves);
  const x = mul(sub(octaves, whole), all(Mathf.LN2));
  let series = mulAdd(x, all(1.0 / 720), all(1.0 / 120));
  series = mulAdd(x, series, all(1.0 / 24));
  series = mulAdd(x, series, all(1.0 / 6));
  series = mulAdd(x, series, all(0.5));
  series = mulAdd(x, series, all(1));
  series = mulAdd(x, series, all(1));
  // Adding 1.5 · 2^23 leaves the integer in the low bits.
  return i32x4.add(series, i32x4.shl(add(whole, all(12582912)), 23));
}

export function modulate(
  amount: usize,
  drive: usize,
  bias: usize,
  envelope: usize,
  sensitivity: usize,
  driveDb: usize,
  envDriveDb: usize,
  biasDepth: usize,
  frames: i32,
): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    const m = f32x4.pmin(all(1), mul(v128.load(envelope + i), v128.load(sensitivity + i)));
    v128.store(amount + i, m);
    const db = mulAdd(m, v128.load(envDriveDb + i), v128.load(driveDb + i));
    v128.store(drive + i, dbToGain(clamp(db, all(0), all(36))));
    v128.store(bias + i, mul(m, v128.load(biasDepth + i)));
  }
}

export function modulateMix(out: usize, mix: usize, depth: usize, amount: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    v128.store(
      out + i,
      clamp(mulAdd(v128.load(depth + i), v128.load(amount + i), v128.load(mix + i)), all(0), all(1)),
    );
  }
}

export function modulateLevel(
  out: usize,
  gain: usize,
  resting: usize,
  depth: usize,
  amount: usize,
  frames: i32,
): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    const level = mulAdd(v128.load(depth + i), v128.load(amount + i), v128.load(resting + i));
    v128.store(out + i, mul(level, v128.load(gain + i)));
  }
}
