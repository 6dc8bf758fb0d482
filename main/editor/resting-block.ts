import { createPlanes } from '../../dsp/core/audio.js';
import { dbToGain } from '../../dsp/core/math.js';
import { LEARNING, type Learning } from '../../dsp/library/saved-level.js';
import type { ParameterValues } from '../../dsp/parameters/index.js';
import { Report } from '../../dsp/portable/report.js';
import { TAP_PLANE, type TapBlock } from '../analysis/tap.js';
import { BLOCK_FRAMES } from './link/messages.js';

const SILENCE = createPlanes(TAP_PLANE.length, BLOCK_FRAMES);

/** What the engine would give in silence. It stands in while a host does not run the plug-in. */
export function restingBlock(
  p: ParameterValues,
  learning: Learning,
  matchProgress: number,
  hasKey: boolean,
): TapBlock {
  const report = new Float64Array(Report.length);
  report[Report.attack] = p.attack;
  report[Report.release] = p.release;
  report[Report.drive] = dbToGain(p.drive + (p.split === 'on' ? p.midDrive : 0));
  report[Report.limiter] = report[Report.shortfall] = 1;
  report[Report.learning] = LEARNING.indexOf(learning);
  report[Report.matchProgress] = matchProgress;
  // Only the plug-in's engine can work out auto gain, from what it has learnt.
  report[Report.makeup] = report[Report.trim] = p.autoGain === 'on' ? NaN : 1;
  return { report, hasKey, planes: SILENCE };
}
