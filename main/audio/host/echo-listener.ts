import type { Slot } from '../shared/block-ring.js';
import { TAP_HEADER, TAP_PLANE } from '../shared/layout.js';
import { findEcho } from '../shared/ping.js';

/** Gathers the input while a ping goes out, and then reports the round trip in frames. */
export function echoListener(
  sampleRate: number,
  report: (frames: number | null) => void,
): (slot: Slot) => void {
  const returned = new Float32Array(sampleRate);
  return ({ header, planes }) => {
    const position = header[TAP_HEADER.ping];
    if (position < 0) return;
    const [left, right] = planes.slice(TAP_PLANE.input);
    returned.set(
      left.map((sample, i) => sample + right[i]).subarray(0, returned.length - position),
      position,
    );
    if (position + left.length >= returned.length) report(findEcho(returned, sampleRate));
  };
}
