// Runs test suites one after another, and some beside them. A failure does not stop the suites after it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';

export interface Suite {
  /** A shell command, which also names the suite in the summary. */
  command: string;
  /** What the suite needs and this machine lacks. It is then left out, except in CI, where that is a failure. */
  lacks?: string;
  /** It only computes, so it runs beside the first suites, at the lowest priority. Its output is kept back. */
  isBackground?: boolean;
  /** It starts once the background suites have ended. */
  needsBackground?: boolean;
}

export interface Outcome {
  hasPassed: boolean;
  summary: string;
}

interface Row {
  command: string;
  result: 'passed' | 'FAILED' | 'left out';
  detail: string;
  /** The end of its output, which is where every runner lists its failures. */
  tail?: string;
}

const TAIL_LINES = 40;
const DRAIN_MS = 1000;

async function runSuite({ command, lacks, isBackground }: Suite, isCi: boolean): Promise<Row> {
  if (lacks) return { command, result: isCi ? 'FAILED' : 'left out', detail: `needs ${lacks}` };
  const startMs = performance.now();
  const child = spawn(command, { stdio: ['inherit', 'pipe', 'pipe'], shell: true });
  if (isBackground) setPriority(child.pid!, constants.priority.PRIORITY_LOW);
  let output = '';
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text: string) => {
      output += text;
      if (!isBackground) process[name].write(text);
    });
  // A server that a failed test left running would hold the pipes open for ever.
  const closePipes = () => child.stdio.forEach((pipe) => pipe?.destroy());
  child.once('exit', () => setTimeout(closePipes, DRAIN_MS).unref());
  const [status] = (await once(child, 'close')) as [number | null];
  const detail = `${((performance.now() - startMs) / 1000).toFixed(0)} s`;
  if (status === 0) return { command, result: 'passed', detail };
  const lines = output.split('\n').filter((line) => line.trim() !== '');
  return { command, result: 'FAILED', detail, tail: lines.slice(-TAIL_LINES).join('\n') };
}

export async function runSuites(suites: Suite[], isCi: boolean): Promise<Outcome> {
  const inTurn = async (some: Suite[], background?: Promise<Row[]>): Promise<Row[]> => {
    const done: Row[] = [];
    for (const suite of some) {
      if (suite.needsBackground) await background;
      done.push(await runSuite(suite, isCi));
    }
    return done;
  };
  const background = inTurn(suites.filter(({ isBackground }) => isBackground));
  const foreground = inTurn(
    suites.filter(({ isBackground }) => !isBackground),
    background,
  );
  const rows = (await Promise.all([background, foreground])).flat();
  const tails = rows.flatMap(({ command, tail }) => (tail ? [`${command} ended with:`, tail, ''] : []));
  const width = Math.max(...rows.map(({ command }) => command.length));
  const failures = rows.filter(({ result }) => result === 'FAILED').length;
  const lines = rows.map(
    ({ result, command, detail }) => `${result.padEnd(8)}  ${command.padEnd(width)}  ${detail}`,
  );
  const verdict = failures > 0 ? `${failures} of ${rows.length} suites failed.` : 'No suite failed.';
  return { hasPassed: failures === 0, summary: [...tails, ...lines, '', verdict].join('\n') };
}
