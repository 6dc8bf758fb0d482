// The shape of one hit, from the audio's own peaks. A step is 0.1 ms, and holds the largest magnitude in that time.
import { gainToDb } from '../core/math.js';

export const STEPS_PER_SECOND = 10_000;
const STEPS_PER_MS = STEPS_PER_SECOND / 1000;
/** Half a cycle of 20 Hz, so that any stretch this long holds a crest of the waveform. */
export const CREST_STEPS = 25 * STEPS_PER_MS;
/** A hit is followed for no longer than this. */
export const LONGEST_HIT_STEPS = 4 * STEPS_PER_SECOND;
const LONGEST_RISE_STEPS = 250 * STEPS_PER_MS;

/** The peak in a step. */
export type Peaks = (step: number) => number;

export interface HitShape {
  peakDb: number | null;
  /** From 10 to 90 % of the peak. On a sound that is already over 10 %, it is of the way from that level to the peak. */
  riseMs: number | null;
  /** From the peak to 20 dB under it. It is null if the next hit or the end comes first. */
  fallMs: number | null;
}

type Point = [step: number, level: number];

function highestStep(peaks: Peaks, start: number, end: number): number {
  let highest = start;
  for (let step = start + 1; step < end; step++) if (peaks(step) > peaks(highest)) highest = step;
  return highest;
}

/** The points that are higher than all before them, on the way to `top`. After a zero crossing, only the crest counts. */
function outlineOf(peaks: Peaks, first: Point, top: number): Point[] {
  const direction = Math.sign(top - first[0]);
  const points = [first];
  let hasDipped = false;
  for (let step = first[0] + direction; step !== top; step += direction) {
    const [level, highest] = [peaks(step), points[points.length - 1][1]];
    if (level <= highest) hasDipped ||= level < highest / 2;
    else if (!hasDipped || peaks(step + direction) <= level) {
      points.push([step, level]);
      hasDipped = false;
    }
  }
  return [...points, [top, peaks(top)]];
}

/** Where an outline reaches a level, in steps. */
function crossingOf(outline: Point[], level: number): number {
  const after = outline.findIndex((point) => point[1] >= level);
  if (after === 0) return outline[0][0];
  const [[from, low], [to, high]] = [outline[after - 1], outline[after]];
  return from + ((to - from) * (level - low)) / (high - low);
}

function riseOf(peaks: Peaks, start: number, top: number): number | null {
  const peak = peaks(top);
  const before = peaks(highestStep(peaks, start - CREST_STEPS, start));
  if (before >= peak) return null;
  const base = before < 0.1 * peak ? 0 : before;
  const outline = outlineOf(peaks, [start - 1, before], top);
  const [low, high] = [0.1, 0.9].map((share) => crossingOf(outline, base + share * (peak - base)));
  return (high - low) / STEPS_PER_MS;
}

function fallOf(peaks: Peaks, top: number, end: number): number | null {
  const level = 0.1 * peaks(top);
  for (let step = top, lastOver = top; step < end; step++) {
    if (peaks(step) >= level) lastOver = step;
    else if (step - lastOver >= CREST_STEPS)
      return (crossingOf(outlineOf(peaks, [step, peaks(step)], top), level) - top) / STEPS_PER_MS;
  }
  return null;
}

/** Measures the hit that begins at `start`. `end` is the start of the next, or the end of the sound. */
export function shapeOf(peaks: Peaks, start: number, end: number): HitShape {
  const top = highestStep(peaks, start, Math.min(end, start + LONGEST_RISE_STEPS));
  if (!(peaks(top) > 0)) return { peakDb: null, riseMs: null, fallMs: null };
  return {
    peakDb: gainToDb(peaks(top)),
    riseMs: riseOf(peaks, start, top),
    fallMs: fallOf(peaks, top, Math.min(end, start + LONGEST_HIT_STEPS)),
  };
}
