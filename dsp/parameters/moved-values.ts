import { gainToDb } from '../core/math.js';
import type { NumberId, ParameterValues } from './index.js';

/**
 * For each knob that the envelope can move, the value that it stands at when the modulation is m.
 * The engine does this for the sound; these are for showing it.
 */
export const MOVED_VALUES: Partial<Record<NumberId, (parameters: ParameterValues, m: number) => number>> = {
  bias: (p, m) => p.bias * m,
  drive: (p, m) => p.drive + p.envDrive * m,
  mix: (p, m) => p.mix + p.envMix * m,
  outputGain: (p, m) =>
    p.outputGain + gainToDb(Math.max(0, 1 + (p.envGain * m - Math.max(0, p.envGain)) / 100)),
  wahLow: (p, m) => (p.wah > 0 ? p.wahLow + m * (p.wahHigh - p.wahLow) : p.wahLow),
};
