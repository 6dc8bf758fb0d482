import { gainAt, shelf, type Biquad } from '../core/biquad.js';
import type { Address } from '../kernels/kernels.js';
import type { Workspace } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';

export type Focus = ParameterValues['focus'];

/** The shelves before the curve, and their inverse after it. */
export interface Emphasis {
  readonly before: Address;
  readonly after: Address;
}

const LOW_SHELF_HZ = 200;
const HIGH_SHELF_HZ = 4000;
/** The gains of the low and the high shelf. */
const SHELVES_DB: Record<Focus, readonly [number, number]> = {
  flat: [0, 0],
  low: [6, -6],
  mid: [-6, -6],
  high: [-6, 6],
};

/** `sign` is −1 for the inverse. */
const shelvesOf = (focus: Focus, sign: number, sampleRate: number): Biquad[] => [
  shelf('low', sign * SHELVES_DB[focus][0], LOW_SHELF_HZ, sampleRate),
  shelf('high', sign * SHELVES_DB[focus][1], HIGH_SHELF_HZ, sampleRate),
];

export const emphasisGainAt = (focus: Focus, turns: number, sampleRate: number): number =>
  shelvesOf(focus, 1, sampleRate).reduce((gain, biquad) => gain * gainAt(biquad, turns), 1);

export function designEmphases(
  workspace: Workspace,
  sampleRate: number,
): Record<Focus, Emphasis | undefined> {
  const emphasis = (focus: Focus): Emphasis => ({
    before: workspace.doubles(shelvesOf(focus, 1, sampleRate).flat()).address,
    after: workspace.doubles(shelvesOf(focus, -1, sampleRate).flat()).address,
  });
  return { flat: undefined, low: emphasis('low'), mid: emphasis('mid'), high: emphasis('high') };
}
