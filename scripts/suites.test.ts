import { expect, it } from 'vitest';
import { scratchFolder } from '../test/scratch.js';
import { runSuites } from './suites.js';

const path = scratchFolder();

it('runs the suites after a failure, and reports each with its time', async () => {
  const { hasPassed, summary } = await runSuites(
    ['exit 3', 'exit 0', 'kill -9 $$'].map((command) => ({ command })),
    false,
  );
  expect(hasPassed).toBe(false);
  expect(summary).toMatch(
    /^FAILED +exit 3 +\d+ s\npassed +exit 0 +\d+ s\nFAILED +kill.* \d+ s\n\n2 of 3 suites failed/,
  );
});

it('repeats the end of a failed suite’s output, and not that of one that passed', async () => {
  const commands = ['echo "first" words >&2; exit 1', 'echo "second" words'];
  const { summary } = await runSuites(
    commands.map((command) => ({ command })),
    false,
  );
  expect(summary).toContain('ended with:\nfirst words\n');
  expect(summary).not.toContain('second words');
});

it('runs a background suite beside the others, and before one that needs it', async () => {
  const { summary } = await runSuites(
    [
      {
        command: `until [ -e ${path('a')} ]; do sleep 0.1; done; sleep 0.2; nice > ${path('b')}; exit 1`,
        isBackground: true,
      },
      { command: `touch ${path('a')}` },
      { command: `grep -q 19 ${path('b')}`, needsBackground: true },
    ],
    false,
  );
  expect(summary).toMatch(/^FAILED +until.*\npassed +touch.*\npassed +grep/m);
});

it('does not wait for a process that a suite leaves behind', async () => {
  const { summary } = await runSuites([{ command: 'sleep 600 & echo $!; exit 1' }], false);
  expect(process.kill(Number(/ended with:\n(\d+)/.exec(summary)[1]))).toBe(true);
});

it.each([
  [false, 'left out', true],
  [true, 'FAILED', false],
])('when CI is %s, a suite that cannot run is "%s"', async (isCi, result, hasPassed) => {
  expect(await runSuites([{ command: 'exit 0', lacks: 'wine' }], isCi)).toEqual({
    hasPassed,
    summary: expect.stringMatching(`^${result} +exit 0 +needs wine`),
  });
});
