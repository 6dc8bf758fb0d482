import { clamp, dbToGain } from '../../dsp/core/math.js';
import type { ParameterValues } from '../../dsp/index.js';
import { Report } from '../../dsp/portable/report.js';

/**
 * What the output gain and auto gain together do to a signal too soft to saturate. With Split on, the middle band
 * stands for all three. It is NaN while Listen replaces the output.
 */
export function levelGainOf(report: Float64Array, p: ParameterValues): number {
  // Bypass leaves out the input gain too.
  if (p.bypass === 'on') return dbToGain(-p.inputGain);
  if (p.listen === 'delta' || p.listen === 'detector') return NaN;
  const mix = clamp((p.mix + p.envMix * report[Report.modulation]) / 100, 0, 1);
  const wet = p.split === 'on' ? (mix * p.midMix) / 100 : mix;
  // A resting plug-in reports no auto gain.
  const autoGain = (1 - wet + wet * report[Report.makeup]) * report[Report.trim] || 1;
  return autoGain * dbToGain(p.outputGain);
}
