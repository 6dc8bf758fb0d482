// A signal whose every sample holds its own position, so that a recording of it shows each sample lost or repeated.

/** Positions up to 2²³ are exact in a 32-bit float, and stay under half of full scale. */
const SCALE = 2 ** 24;
export const MAX_COUNTER_FRAMES = SCALE / 2;

export const counter = (frames: number): Float32Array =>
  Float32Array.from({ length: frames }, (_, i) => (i + 1) / SCALE);

export interface CounterBreaks {
  /** Places where silence was inserted or samples are missing, at either end too. */
  gaps: number;
  /** Samples that came again, or out of order. */
  repeatedFrames: number;
}

/** Compares a recording with the `counter(frames)` that was played. Silence before and after it is ignored. */
export function findBreaks(recorded: Float32Array, frames: number): CounterBreaks {
  const breaks = { gaps: 0, repeatedFrames: 0 };
  let highest = 0;
  let wasSilent = false;
  for (const sample of recorded) {
    const position = Math.round(sample * SCALE);
    if (position > highest) {
      if (position > highest + 1 || (wasSilent && highest > 0)) breaks.gaps++;
      highest = position;
    } else if (position !== 0) breaks.repeatedFrames++;
    wasSilent = position === 0;
  }
  if (highest < frames) breaks.gaps++;
  return breaks;
}
