import { expect, it } from 'vitest';
import { LevelWatch } from './level-watch.js';

/** The gap after some stretches of sound, each as its level in dBFS, its seconds and the calibration. The learnt level is −20. */
function gapAfter(...stretches) {
  const watch = new LevelWatch(-20);
  for (const [levelDb, seconds, calibrationDb = 0] of stretches)
    for (let n = 0; n < 32 * seconds; n++)
      watch.add({ input: { power: [0, 10 ** (levelDb / 10)] }, seconds: 1 / 32 }, calibrationDb);
  return watch.gapDb;
}

it('tells of 10 s of sound that is over 10 dB from the learnt level', () => {
  expect([gapAfter([-8, 10]), gapAfter([-35, 10])]).toEqual([12, -15]);
  expect([gapAfter([-8, 9]), gapAfter([-11, 60]), gapAfter([-8, 6], [-35, 6])]).toEqual([null, null, null]);
});

it('does not count silence, and forgets a gap that has closed', () => {
  expect(gapAfter([-70, 60])).toBeNull();
  expect(gapAfter([-8, 6], [-Infinity, 60], [-8, 4])).toBe(12);
  expect(gapAfter([-8, 10], [-20, 2])).toBeNull();
});

it('tells silence from sound by the calibrated level', () => {
  expect([gapAfter([-60, 10, 20]), gapAfter([-40, 10, -20])]).toEqual([-40, null]);
});
