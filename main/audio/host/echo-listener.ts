import type { Slot } from '../shared/block-ring.js';
import { TAP_PLANE } from '../../analysis/tap.js';
import { TAP_HEADER } from '../shared/layout.js';
import { findEcho } from '../shared/ping.js';

const MAX_SWEEPS = 5;
/** Two cards' clocks drift apart by a few frames a second. */
const AGREEMENT_SECONDS = 0.0005;

export interface EchoHandlers {
  pingAgain: () => void;
  /** The round trip in frames, or null if the sweep does not come back. */
  report: (frames: number | null) => void;
}

/**
 * Gathers the input while pings go out. One dropout can swallow a sweep or delay it, and not every host API counts
 * dropouts, so an answer stands only once two sweeps have given it.
 */
export function echoListener(sampleRate: number, { pingAgain, report }: EchoHandlers): (slot: Slot) => void {
  const returned = new Float32Array(sampleRate);
  let earlier: (number | null)[] = [];
  let sweeps = 0;
  let hadXrun = false;

  const agree = (a: number | null, b: number | null) =>
    a === null || b === null ? a === b : Math.abs(a - b) <= AGREEMENT_SECONDS * sampleRate;

  function judge(frames: number | null): void {
    // Silence does not prove that there is no cable if a dropout may have caused it.
    const counts = frames !== null || !hadXrun;
    const isConfirmed = counts && earlier.some((other) => agree(other, frames));
    if (counts) earlier.push(frames);
    hadXrun = false;
    if (!isConfirmed && ++sweeps < MAX_SWEEPS) return pingAgain();
    report(isConfirmed ? frames : (earlier.filter((each) => each !== null).at(-1) ?? null));
    earlier = [];
    sweeps = 0;
  }

  return ({ header, planes }) => {
    const position = header[TAP_HEADER.ping];
    if (position < 0) return;
    hadXrun ||= header[TAP_HEADER.xruns] > 0;
    const [left, right] = planes.slice(TAP_PLANE.input);
    returned.set(
      left.map((sample, i) => sample + right[i]).subarray(0, returned.length - position),
      position,
    );
    if (position + left.length >= returned.length) judge(findEcho(returned, sampleRate));
  };
}
