// Runs test suites one after another. A failure does not stop the suites after it.
import { spawnSync } from 'node:child_process';

export interface Suite {
  /** A shell command, which also names the suite in the summary. */
  command: string;
  /** What the suite needs and this machine lacks. It is then left out, except in CI, where that is a failure. */
  lacks?: string;
}

export interface Outcome {
  hasPassed: boolean;
  summary: string;
}

function runSuite({ command, lacks }: Suite, isCi: boolean): { result: string; detail: string } {
  if (lacks) return { result: isCi ? 'FAILED' : 'left out', detail: `needs ${lacks}` };
  const startMs = performance.now();
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  const seconds = (performance.now() - startMs) / 1000;
  return { result: status === 0 ? 'passed' : 'FAILED', detail: `${seconds.toFixed(0)} s` };
}

export function runSuites(suites: Suite[], isCi: boolean): Outcome {
  const rows = suites.map((suite) => ({ ...suite, ...runSuite(suite, isCi) }));
  const width = Math.max(...rows.map(({ command }) => command.length));
  const failures = rows.filter(({ result }) => result === 'FAILED').length;
  const lines = rows.map(
    ({ result, command, detail }) => `${result.padEnd(8)}  ${command.padEnd(width)}  ${detail}`,
  );
  const verdict = failures > 0 ? `${failures} of ${rows.length} suites failed.` : 'No suite failed.';
  return { hasPassed: failures === 0, summary: [...lines, '', verdict].join('\n') };
}
