import { gainToDb } from '../../dsp/core/math.js';
import { formatSigned } from '../../dsp/parameters/units.js';

/** Decibels to one place. Anything under −100 is silence. */
export const formatDb = (db: number, plus = ''): string => (db > -100 ? formatSigned(db, 1, plus) : '−∞');

export const formatLevel = (gain: number): string => formatDb(gainToDb(gain));

/** Minutes and seconds, as in 3:07.4. */
export function formatTime(seconds: number, decimals = 0): string {
  const shown = Math.floor(seconds * 10 ** decimals) / 10 ** decimals;
  return `${Math.floor(shown / 60)}:${(shown % 60).toFixed(decimals).padStart(decimals > 0 ? 3 + decimals : 2, '0')}`;
}
