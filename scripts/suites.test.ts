import { expect, it } from 'vitest';
import { runSuites } from './suites.js';

it('runs the suites after a failure, and reports each with its time', () => {
  const { hasPassed, summary } = runSuites(
    ['exit 3', 'exit 0', 'kill -9 $$'].map((command) => ({ command })),
    false,
  );
  expect(hasPassed).toBe(false);
  expect(summary).toMatch(
    /^FAILED +exit 3 +\d+ s\npassed +exit 0 +\d+ s\nFAILED +kill.* \d+ s\n\n2 of 3 suites failed/,
  );
});

it.each([
  [false, 'left out', true],
  [true, 'FAILED', false],
])('when CI is %s, a suite that cannot run is "%s"', (isCi, result, hasPassed) => {
  expect(runSuites([{ command: 'exit 0', lacks: 'wine' }], isCi)).toEqual({
    hasPassed,
    summary: expect.stringMatching(`^${result} +exit 0 +needs wine`),
  });
});
