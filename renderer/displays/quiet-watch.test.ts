import { expect, it } from 'vitest';
import { DEFAULT_PARAMETERS } from '../../dsp/parameters/index.js';
import { QuietWatch } from './quiet-watch.js';

/** After some stretches of sound, each as its peak in dBFS and its seconds. */
function isTooQuiet(changes, ...stretches) {
  const watch = new QuietWatch();
  const parameters = { ...DEFAULT_PARAMETERS, ...changes };
  for (const [peakDb, seconds] of stretches)
    for (let n = 0; n < 4 * seconds; n++)
      watch.add({ input: { peak: [0, 10 ** (peakDb / 20)] }, seconds: 1 / 4 }, parameters);
  return watch.isTooQuiet;
}

it('waits for 10 s of quiet sound, and counts neither room noise nor a quiet verse', () => {
  expect(isTooQuiet({}, [-24, 6], [-70, 60], [-24, 4])).toBe(true);
  expect(isTooQuiet({}, [-24, 9], [-55, 60])).toBe(false);
  expect(isTooQuiet({}, [-6, 1], [-24, 30])).toBe(false);
  expect(isTooQuiet({}, [-6, 1], [-24, 61])).toBe(true);
});

it.each([{ calibration: 18 }, { drive: 24 }, { inputGain: 15 }, { mix: 0 }])(
  'says nothing with %j',
  (changes) => {
    expect(isTooQuiet(changes, [-24, 20])).toBe(false);
  },
);
