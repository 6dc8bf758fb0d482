import { createPlanes, type Planes } from '../core/audio.js';
import { peakOfAll } from '../meters/peak.js';

const STEPS_PER_BAR = 16;
/** A sixteenth at 100 beats a minute. */
const STEP_SECONDS = 0.15;
export const BAR_SECONDS = STEPS_PER_BAR * STEP_SECONDS;
/** How late every second sixteenth falls, as a share of a step. */
const SWING = 0.08;

export const emptyLoop = (sampleRate: number, bars: number): Float32Array[] =>
  createPlanes(2, Math.round(bars * BAR_SECONDS * sampleRate));

/**
 * Adds a part to a stereo loop. A pattern has a character for each sixteenth: a digit is a hit of that
 * strength, a dot is a rest, and spaces are for the reader. Tails wrap round, so the loop has no seam.
 */
export function addPart(
  loop: Planes,
  pattern: string,
  soundAt: (step: number) => Float32Array,
  gain: number,
  pan = 0,
): void {
  const steps = pattern.replaceAll(' ', '');
  const frames = loop[0].length;
  for (let step = 0; step < steps.length; step++) {
    if (steps[step] === '.') continue;
    const start = Math.round(((step + SWING * (step % 2)) * frames) / steps.length);
    const strength = gain * (Number(steps[step]) / 9) ** 1.6;
    const sound = soundAt(step);
    loop.forEach((plane, side) => {
      const level = strength * (1 + (side === 0 ? -pan : pan));
      for (let i = 0, at = start; i < sound.length; i++, at++) {
        if (at === frames) at = 0;
        plane[at] += level * sound[i];
      }
    });
  }
}

export function normalize(loop: Float32Array[], peak: number): Float32Array[] {
  const gain = peak / peakOfAll(loop);
  for (const plane of loop) for (let i = 0; i < plane.length; i++) plane[i] *= gain;
  return loop;
}
