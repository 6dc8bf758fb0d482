import type { Planes } from '../../dsp/core/audio.js';
import { runLv2, type Lv2Run } from './lv2.js';

export const CALF = 'http://calf.sourceforge.net/plugins/Saturator';

/** The system's Calf Saturator. */
export const runCalf = (planes: Planes, controls: Record<string, number> = {}, passes = 1): Lv2Run =>
  runLv2([CALF, ...Object.entries(controls).map((control) => control.join('='))], planes, { passes });
