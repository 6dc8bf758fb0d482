import { expect, it } from 'vitest';
import { burstsAt, judgeBursts } from '../rigs/compare.js';

const LAG = 777;
const [sent] = burstsAt(48000);
const delayed = () => Float32Array.from([...new Float32Array(LAG), ...sent]);
const judge = (returned) => judgeBursts({ sent: [sent], returned: [returned] });
const startOf = (burst) => LAG + (2 * burst + 1) * 4800;

it('finds no fault in bursts that are only delayed', () => {
  expect(judge(delayed())).toEqual({ lag: LAG, correlation: 1, error: 0 });
});

it.each([0, 1, 2, 3, 4])('sees a dropout in burst %i alone', (burst) => {
  const { error, correlation } = judge(delayed().fill(0, startOf(burst) + 1000, startOf(burst) + 1256));
  expect(error).toBeGreaterThan(0.3);
  // What is left has this share of the burst's energy.
  expect(correlation).toBeCloseTo(Math.sqrt(1 - 256 / 4800), 2);
});

it('sees a click, a lost block and an early end in the silence between bursts', () => {
  const at = startOf(4) - 2000;
  expect(judge(delayed().fill(0.5, at, at + 1)).error).toBe(0.5);
  expect(judge(delayed().copyWithin(at, at + 256)).error).toBeGreaterThan(0.3);
  expect(judge(delayed().subarray(0, at)).error).toBeGreaterThan(0.3);
});
