import { all, bytes, clamp, mul, sub } from './vector';

/** ±240 dB. Inside this range no product in the chain overflows or turns denormal. */
const LARGEST: f32 = 1e12;
const SMALLEST: f32 = 1e-12;

function finite(x: v128): v128 {
  return v128.and(x, f32x4.eq(sub(x, x), all(0)));
}

function amplified(x: v128, gain: v128): v128 {
  return clamp(mul(x, gain), all(-LARGEST), all(LARGEST));
}

export function admit(out: usize, input: usize, gain: usize, frames: i32): void {
  let i: usize = 0;
  do {
    const x = finite(v128.load(input + i));
    v128.store(input + i, x);
    v128.store(out + i, amplified(x, v128.load(gain + i)));
  } while ((i += 16) < bytes(frames));
}

export function sanitize(out: usize, input: usize, frames: i32): void {
  let i: usize = 0;
  do {
    v128.store(out + i, finite(v128.load(input + i)));
  } while ((i += 16) < bytes(frames));
}

export function amplify(out: usize, input: usize, gain: usize, frames: i32): void {
  let i: usize = 0;
  do {
    v128.store(out + i, amplified(v128.load(input + i), v128.load(gain + i)));
  } while ((i += 16) < bytes(frames));
}

export function dropSubaudible(out: usize, input: usize, frames: i32): void {
  let i: usize = 0;
  do {
    const x = v128.load(input + i);
    v128.store(out + i, v128.and(x, f32x4.gt(f32x4.abs(x), all(SMALLEST))));
  } while ((i += 16) < bytes(frames));
}

/** `lines` lists each delay line's address, and how many frames it keeps, which is a multiple of 16. */
export function keepHistory(lines: usize, lineCount: i32, frames: i32): void {
  for (let line = lines; line < lines + 2 * bytes(lineCount); line += 8) {
    const end = load<usize>(line);
    for (let to = end - bytes(load<i32>(line, 4)); to < end; to += 64) {
      const from = to + bytes(frames);
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      v128.store(to, v128.load(from, 32), 32);
      v128.store(to, v128.load(from, 48), 48);
    }
  }
}

/** `largest` holds four floats, one for each lane. */
export function raisePeak(largest: usize, track: usize, frames: i32): void {
  let peak = v128.load(largest);
  let lanes = i32x4(0, 1, 2, 3);
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    // What lies past the last frame is stale, so it is masked off.
    peak = f32x4.pmax(
      peak,
      v128.and(f32x4.abs(v128.load(track + i)), i32x4.lt_s(lanes, i32x4.splat(frames))),
    );
    lanes = i32x4.add(lanes, i32x4.splat(4));
  }
  v128.store(largest, peak);
}
