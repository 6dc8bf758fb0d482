import { expect, it } from 'vitest';
import { drums } from '../../../test/drums.js';
import { binOf, ratioOf, responseOf } from '../../../test/response.js';
import { constant, join, noise, render, sameBits } from '../../../test/signals.js';

function powerAt(bin, { tone = 0, lowCut, highCut }, rate) {
  const [g, w] = [10 ** (tone / 20), ratioOf(bin, 1000, rate)];
  const tilt = (1 + (g * w) ** 2) / (g ** 2 + w ** 2);
  return (
    tilt /
    (lowCut ? 1 + ratioOf(bin, lowCut, rate) ** -4 : 1) /
    (highCut ? 1 + ratioOf(bin, highCut, rate) ** 4 : 1)
  );
}

it.each([
  [{ tone: 6 }, 48000],
  [{ tone: -4.5 }, 96000],
  [{ lowCut: 200 }, 44100],
  [{ highCut: 3000 }, 48000],
  [{ tone: 3, lowCut: 1000, highCut: 12000, split: 'on', stereo: 'ms' }, 48000],
])('the wet signal has the response of the formula at %j and %i Hz', (parameters, rate) => {
  const response = responseOf({ mix: 100, ...parameters }, rate);
  for (let bin = binOf(60, rate); bin < binOf(16000, rate); bin = Math.ceil(1.3 * bin))
    expect(response[bin], `bin ${bin}`).toBeCloseTo(10 * Math.log10(powerAt(bin, parameters, rate)), 1);
});

const ALL = {
  tone: -6,
  lowCut: 20,
  highCut: 500,
  calibration: 17,
  stereo: 'ms',
  sideDrive: 9,
  autoGain: 'on',
};

it.each([{ mix: 0 }, { bypass: 'on', crossover: 'linear', split: 'on' }])(
  'leaves every bit alone at %j',
  (parameters) => {
    const input = drums('loop_amen', 0.5).map((plane) => plane.fill(-0, 100, 110));
    expect(sameBits(join(...render(input, { ...ALL, ...parameters })), join(...input))).toBe(true);
  },
);

it('falls to exact silence', () => {
  const input = [1, 2].map((seed) => join(noise(1, 0.1, seed), constant(0, 3)));
  const [output] = render(input, { ...ALL, split: 'on', crossover: 'linear' });
  expect(output.subarray(-4800).every((x) => x === 0)).toBe(true);
});
