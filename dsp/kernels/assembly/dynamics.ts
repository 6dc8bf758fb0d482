import { pairAt, storePair } from './filters';
import { dbToGain } from './modulate';
import { add, all, bytes, clamp, constant, mul, mulAdd, sub } from './vector';

/** 12 dB as a ratio, and 40 / ln 10 over each odd number. */
const LOGARITHM = memory.data<f32>([
  3.98107171, 17.3717793, 5.79059309, 3.47435586, 2.48168276, 1.9301977, 1.57925266, 1.33629071,
]);
/** The limiter's reductions are averaged as whole numbers, so that the sum comes back to exactly 0. */
const STEPS: f64 = 1073741824;

export function raiseTo(out: usize, input: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16)
    v128.store(out + i, f32x4.pmax(v128.load(out + i), f32x4.abs(v128.load(input + i))));
}

/**
 * Replaces each value with the largest of the recent past, which is kept in pieces. `state` holds six words: the frames in
 * a piece, the number of pieces, the place in each, and the largest of this piece and of the others. The pieces follow.
 */
export function holdLargest(track: usize, state: usize, frames: i32): void {
  const pieceFrames = load<i32>(state);
  const pieces = load<i32>(state, 4);
  let position = load<i32>(state, 8);
  let present = v128.load32_splat(state, 16);
  let past = v128.load32_splat(state, 20);
  for (let at = track; at < track + bytes(frames); at += 4) {
    present = f32x4.pmax(present, v128.load32_splat(at));
    v128.store32_lane(at, f32x4.pmax(present, past), 0);
    if (++position < pieceFrames) continue;
    const piece = (load<i32>(state, 12) + 1) % pieces;
    store<i32>(state, piece, 12);
    v128.store32_lane(state + 24 + bytes(piece), present, 0);
    position = 0;
    present = past = all(0);
    for (let n = 0; n < pieces; n++) past = f32x4.pmax(past, v128.load32_splat(state + 24 + bytes(n)));
  }
  store<i32>(state, position, 8);
  v128.store32_lane(state + 16, present, 0);
  v128.store32_lane(state + 20, past, 0);
}

function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/**
 * From the held peak in `onsets`, the ratios level / lagging there and ringing / level in `tails`. `state` holds p,
 * lagging and ringing, and `poles` their coefficients. For the first `unheard` frames nothing lags.
 */
export function findTransients(
  onsets: usize,
  tails: usize,
  poles: usize,
  state: usize,
  unheard: i32,
  frames: i32,
): void {
  let peak = load<f64>(state);
  let lagging = load<f64>(state, 8);
  let ringing = load<f64>(state, 16);
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    // The floor keeps p from turning denormal, far under the 1e-5 that is added.
    peak = larger(larger(load<f32>(onsets + i) as f64, 1e-20), load<f64>(poles) * peak);
    const level = peak + 1e-5;
    lagging = i < bytes(unheard) ? level : level - load<f64>(poles, 8) * larger(0, level - lagging);
    ringing = level + load<f64>(poles, 16) * larger(1e-20, ringing - level);
    store<f32>(onsets + i, (level as f32) / (lagging as f32));
    store<f32>(tails + i, (ringing as f32) / (level as f32));
  }
  store<f64>(state, peak);
  store<f64>(state, lagging, 8);
  store<f64>(state, ringing, 16);
}

/** A ratio in decibels, held from 0 to 12, by the series of atanh. */
function toDb(wide: v128): v128 {
  const ratio = clamp(wide, all(1), constant(LOGARITHM, 0));
  const s = f32x4.div(sub(ratio, all(1)), add(ratio, all(1)));
  const ss = mul(s, s);
  let series = constant(LOGARITHM, 7);
  for (let term = 6; term > 0; term--) series = mulAdd(series, ss, constant(LOGARITHM, term));
  return mul(s, series);
}

/** Turns those ratios into one gain, in `onsets`. `state` holds both smoothed decibels, and `pole` their coefficient. */
export function shapeTransients(
  onsets: usize,
  tails: usize,
  punch: usize,
  sustain: usize,
  pole: usize,
  state: usize,
  frames: i32,
): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    v128.store(onsets + i, toDb(v128.load(onsets + i)));
    v128.store(tails + i, toDb(v128.load(tails + i)));
  }
  // Each is smoothed before its amount is applied, so that at 0 % nothing is left over.
  const keep = v128.load64_splat(pole);
  const take = f64x2.splat(1 - load<f64>(pole));
  let smoothed = v128.load(state);
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const db = f64x2.add(pairAt(onsets + i, tails + i), f64x2.splat(1e-12));
    smoothed = f64x2.add(f64x2.mul(keep, smoothed), f64x2.mul(take, db));
    storePair(onsets + i, tails + i, smoothed);
  }
  v128.store(state, smoothed);
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    const db = mulAdd(
      v128.load(punch + i),
      v128.load(onsets + i),
      mul(v128.load(sustain + i), v128.load(tails + i)),
    );
    v128.store(onsets + i, dbToGain(db));
  }
}

/** Turns peaks into the share that must be taken off each to meet the ceiling. */
export function excessOver(track: usize, ceiling: usize, frames: i32): void {
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    const most = v128.load(ceiling + i);
    v128.store(track + i, sub(all(1), f32x4.div(most, f32x4.pmax(most, v128.load(track + i)))));
  }
}

/**
 * Turns held reductions into a gain: a release, and then a moving average that is the attack. `state` holds the release's
 * pole and value and the average's sum as doubles, then its length and place as words, and then its values.
 */
export function easeReduction(track: usize, state: usize, frames: i32): void {
  const pole = load<f64>(state);
  let released = load<f64>(state, 8);
  let sum = load<f64>(state, 16);
  const length = load<i32>(state, 24);
  let place = load<i32>(state, 28);
  const scale = 1 / (STEPS * length);
  for (let at = track; at < track + bytes(frames); at += 4) {
    // The small step brings the release to its end.
    released = larger(load<f32>(at) as f64, pole * released - 1e-7);
    const whole = Math.ceil(released * STEPS);
    const slot = state + 32 + 2 * bytes(place);
    sum += whole - load<f64>(slot);
    store<f64>(slot, whole);
    if (++place === length) place = 0;
    store<f32>(at, (1 - sum * scale) as f32);
  }
  store<f64>(state, released, 8);
  store<f64>(state, sum, 16);
  store<i32>(state, place, 28);
}
