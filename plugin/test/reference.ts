// The library, as the measure of how the plug-in should sound.
import { Engine } from '../../dsp/index.js';
import { db, largestDifference, through } from '../../test/signals.js';

export const fromLibrary = (planes, parameters, { key = undefined, sampleRate = 48000 } = {}) =>
  through(new Engine({ sampleRate, parameters }), planes, { sidechain: key });

/** The largest difference of any sample, in dBFS. */
export const differenceDb = (a, b) => db(Math.max(...a.map((plane, c) => largestDifference(plane, b[c]))));
