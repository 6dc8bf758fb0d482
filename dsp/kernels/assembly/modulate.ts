import { add, all, bytes, clamp, constant, mul, mulAdd, sub } from './vector';

const SERIES = memory.data<f32>([1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720]);
/** Octaves in a decibel, ln 2, a number that leaves an added integer in its low bits, and the most drive. */
const SCALES = memory.data<f32>([0.166096405, 0.693147181, 12582912, 36]);

/** 10^(dB/20), as 2^whole from the exponent bits and 2^rest from its series. Exact at 0 dB. */
export function dbToGain(db: v128): v128 {
  const octaves = mul(db, constant(SCALES, 0));
  const whole = f32x4.nearest(octaves);
  const x = mul(sub(octaves, whole), constant(SCALES, 1));
  const xx = mul(x, x);
  const high = mulAdd(xx, constant(SERIES, 5), mulAdd(x, constant(SERIES, 4), constant(SERIES, 3)));
  const series = mulAdd(
    xx,
    mulAdd(xx, high, mulAdd(x, constant(SERIES, 2), constant(SERIES, 1))),
    add(x, constant(SERIES, 0)),
  );
  return i32x4.add(series, i32x4.shl(add(whole, constant(SCALES, 2)), 23));
}

export function modulateBias(
  amount: usize,
  bias: usize,
  envelope: usize,
  sensitivity: usize,
  depth: usize,
  frames: i32,
): void {
  let i: usize = 0;
  do {
    const m = f32x4.pmin(all(1), mul(v128.load(envelope + i), v128.load(sensitivity + i)));
    v128.store(amount + i, m);
    v128.store(bias + i, mul(m, v128.load(depth + i)));
  } while ((i += 16) < bytes(frames));
}

export function modulateDrive(out: usize, driveDb: usize, depthDb: usize, amount: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    const db = mulAdd(v128.load(depthDb + i), v128.load(amount + i), v128.load(driveDb + i));
    v128.store(out + i, dbToGain(clamp(db, all(0), constant(SCALES, 3))));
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
