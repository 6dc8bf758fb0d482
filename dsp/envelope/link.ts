// Several channels of a key, made into one.
import { finiteOrZero, type Planes } from '../core/audio.js';

export function linkByMean(keys: Planes, linked: Float32Array, frames: number): void {
  const share = 1 / keys.length;
  linked.fill(0);
  for (let c = 0; c < keys.length; c++) {
    const key = keys[c];
    for (let i = 0; i < frames; i++) linked[i] += share * key[i];
  }
}

export function linkByLargest(keys: Planes, linked: Float32Array, frames: number): void {
  linked.fill(0);
  for (let c = 0; c < keys.length; c++) {
    const key = keys[c];
    for (let i = 0; i < frames; i++) {
      // The larger of two numbers, without the branch that Math.max compiles to.
      const magnitude = Math.abs(key[i]);
      linked[i] = (linked[i] + magnitude + Math.abs(linked[i] - magnitude)) / 2;
    }
  }
}

/** Straight from unfiltered input, in one pass where the general way takes five. */
export function linkStereoByMean(input: Planes, offset: number, linked: Float32Array, frames: number): void {
  const left = input[0];
  const right = input[1];
  for (let i = 0, at = offset; i < frames; i++, at++) {
    const sum = left[at] + right[at];
    linked[i] = 0.5 * (Number.isFinite(sum) ? sum : finiteOrZero(left[at]) + finiteOrZero(right[at]));
  }
}
