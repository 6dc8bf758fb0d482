import { expect, it } from 'vitest';
import { between, db, join, largestDifference, noise, render, rms, sameBits } from '../../../test/signals.js';

const combined = (a, b, sign, scale) => a.map((x, i) => scale * (x + sign * b[i]));
const toMidSide = ([left, right]) => [combined(left, right, 1, 0.5), combined(left, right, -1, 0.5)];
const toLeftRight = ([middle, side]) => [combined(middle, side, 1, 1), combined(middle, side, -1, 1)];
const wide = (seconds) => toLeftRight([noise(0.5, seconds, 1), noise(0.1, seconds, 2)]);

it.each([
  [{ style: 'tube', warmth: 50, bias: 80 }, 0, 100],
  [{ style: 'hard', envDrive: 6 }, 9, 40],
  [{ split: 'on', midDrive: 3 }, -6, 100],
])(
  'saturates (L+R)/2 and (L−R)/2 at %j, with a side drive of %i and a side mix of %i',
  (shared, sideDrive, sideMix) => {
    const input = wide(0.2);
    const [middle, side] = toMidSide(input);
    // Each by itself in mono, with left and right as the key.
    const [wetMiddle] = render([middle], { ...shared, drive: 12, mix: 80 }, undefined, input);
    const [wetSide] = render(
      [side],
      { ...shared, drive: 12 + sideDrive, mix: 0.8 * sideMix },
      undefined,
      input,
    );
    const output = render(input, { ...shared, drive: 12, mix: 80, stereo: 'ms', sideDrive, sideMix });
    expect(largestDifference(join(...output), join(...toLeftRight([wetMiddle, wetSide])))).toBeLessThan(1e-5);
  },
);

it('keeps the side clean at a side mix of 0', () => {
  const input = wide(0.2);
  const [, side] = toMidSide(render(input, { stereo: 'ms', sideMix: 0, drive: 24, mix: 100 }));
  expect(largestDifference(side, toMidSide(input)[1])).toBeLessThan(1e-6);
});

it('keeps the width, since the middle and the side each have their own makeup gain', () => {
  const input = wide(4);
  const widthDb = (planes) =>
    db(
      toMidSide(planes)
        .map((plane) => rms(between(plane, 3.5)))
        .reduce((middle, side) => side / middle),
    );
  const hot = { stereo: 'ms', drive: 20, mix: 100 };
  expect(widthDb(render(input, hot)) - widthDb(input)).toBeGreaterThan(6);
  expect(Math.abs(widthDb(render(input, { ...hot, autoGain: 'on' })) - widthDb(input))).toBeLessThan(1);
});

it('takes Link off as max', () => {
  const [off, max] = ['off', 'max'].map((link) =>
    join(...render(wide(0.1), { stereo: 'ms', link, bias: 100 })),
  );
  expect(sameBits(off, max)).toBe(true);
});

it.each([1, 3])('is ignored with %i channels, and its knobs with lr', (channels) => {
  const SIDE = { sideDrive: 12, sideMix: 20 };
  const input = [...wide(0.1), noise(0.3, 0.1, 3)].slice(0, channels);
  expect(sameBits(join(...render(input, { stereo: 'ms', ...SIDE })), join(...render(input, {})))).toBe(true);
  expect(sameBits(join(...render(wide(0.1), SIDE)), join(...render(wide(0.1), {})))).toBe(true);
});
