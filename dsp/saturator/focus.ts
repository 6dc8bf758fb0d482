import { shelf } from '../core/biquad.js';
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

export function designEmphases(
  workspace: Workspace,
  sampleRate: number,
): Record<Focus, Emphasis | undefined> {
  const shelves = (lowDb: number, highDb: number): Address =>
    workspace.doubles([
      ...shelf('low', lowDb, LOW_SHELF_HZ, sampleRate),
      ...shelf('high', highDb, HIGH_SHELF_HZ, sampleRate),
    ]).address;
  const emphasis = (lowDb: number, highDb: number): Emphasis => ({
    before: shelves(lowDb, highDb),
    after: shelves(-lowDb, -highDb),
  });
  return { flat: undefined, low: emphasis(6, -6), mid: emphasis(-6, -6), high: emphasis(-6, 6) };
}
