import { add, all, bytes, clamp } from './vector';

function firstFour(position: i32): v128 {
  return add(all(position as f32), f32x4(1, 2, 3, 4));
}

/** `state` holds four doubles: value, factor, step and target. The last step lands exactly on the target. */
export function glide(out: usize, state: usize, stepsLeft: i32, frames: i32): void {
  let value = load<f64>(state);
  const factor = load<f64>(state, 8);
  const step = load<f64>(state, 16);
  const target = load<f64>(state, 24);
  for (let i = 0; i < frames; i++) {
    value = i + 1 < stepsLeft ? value * factor + step : target;
    store<f32>(out + bytes(i), value as f32);
  }
  store<f64>(state, value);
}

export function fadeIn(out: usize, position: i32, length: i32, frames: i32): void {
  let positions = firstFour(position);
  for (let i: usize = 0; i < bytes(frames); i += 16) {
    v128.store(out + i, clamp(f32x4.div(positions, all(length as f32)), all(0), all(1)));
    positions = add(positions, all(4));
  }
}
