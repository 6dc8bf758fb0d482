import { gainToDb } from '../../dsp/core/math.js';
import { formatSigned } from '../../dsp/parameters/units.js';

/** Decibels to one place. Anything under −100 is silence. */
export const formatDb = (db: number, plus = ''): string => (db > -100 ? formatSigned(db, 1, plus) : '−∞');

export const formatLevel = (gain: number): string => formatDb(gainToDb(gain));
