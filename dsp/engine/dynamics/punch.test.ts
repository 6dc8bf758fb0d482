import { expect, it } from 'vitest';
import {
  between,
  db,
  largestDifference,
  RATE,
  render,
  rms,
  sine,
  steadyBeat,
  through,
} from '../../../test/signals.js';
import { Engine } from '../../library/engine.js';

/** The manual's formula, in double precision. */
function shaped(planes, punch, sustain, rate) {
  const c = (ms) => Math.exp(-1000 / (ms * rate));
  const sizes = planes[0].map((_, i) => Math.max(...planes.map((plane) => Math.abs(plane[i]))));
  const window = Math.round(0.02 * rate);
  const within = (ratio) => Math.min(12, Math.max(0, db(ratio)));
  let [p, lagging, ringing, gainDb, top] = [0, 0, 0, 0, 0];
  const gains = sizes.map((size, i) => {
    if (size >= sizes[top]) top = i;
    if (top <= i - window) for (let k = ++top; k <= i; k++) if (sizes[k] >= sizes[top]) top = k;
    p = Math.max(sizes[top], c(20) * p);
    const level = p + 1e-5;
    lagging = Math.min(level, level + c(15) * (lagging - level));
    ringing = Math.max(level, level + c(250) * (ringing - level));
    const wanted = (punch * within(level / lagging) + sustain * within(ringing / level)) / 100;
    gainDb = wanted + c(0.2) * (gainDb - wanted);
    return 10 ** (gainDb / 20);
  });
  return planes.map((plane) => plane.map((x, i) => x * gains[i]));
}
const less = (a, b) => a.map((x, i) => x - b[i]);

it.each([
  [100, 0, 48000, 1],
  [-60, 0, 44100, 1],
  [0, 100, 48000, 0.01],
  [50, -100, 96000, 1],
])(
  'follows its formula at punch %i and sustain %i, at %i Hz and a gain of %f',
  (punch, sustain, rate, gain) => {
    const input = steadyBeat(1, gain, rate);
    const [output] = render(input, { punch, sustain, mix: 0 }, rate);
    const [ideal] = shaped(input, punch, sustain, rate);
    expect(db(rms(less(output, ideal)) / rms(less(ideal, input[0])))).toBeLessThan(-20);
  },
);

it('leaves a steady 40 Hz tone alone', () => {
  const tone = sine(40, 0.5, 2);
  const [output] = render([tone], { punch: 100, sustain: 100, mix: 0 });
  expect(db(rms(between(less(output, tone), 1)) / rms(tone))).toBeLessThan(-60);
});

it('is not heard by the detector', () => {
  const [plain, punched] = [0, 100].map((punch) => {
    const input = steadyBeat(1);
    const envelope = input.map((plane) => plane.slice());
    through(new Engine({ sampleRate: RATE, parameters: { punch } }), input, { envelope });
    return envelope[0];
  });
  expect(largestDifference(plain, punched)).toBe(0);
});
