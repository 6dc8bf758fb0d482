import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';

const CALL_STEP = '(isDone) => { while (!isDone()) step(); }';

/**
 * The bytes that 20,000 turns of a loop put on the heap, once it has been optimised. By default the loop calls the
 * script's `step()`. It runs bundled in a process of its own, as the product does, since the test runner's module wrappers allocate.
 */
export function bytesAllocated(script, resolveDir, loop = CALL_STEP) {
  const contents = `${script}
    const { getHeapSpaceStatistics } = require('node:v8');
    const readings = [];
    let turn = 0;
    function read() {
      readings.push(getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size);
    }
    // The first readings are a rehearsal. Reading allocates too, and the last, empty stretch says how much.
    (${loop})(() => {
      if (turn % 20000 === 0) read();
      if (turn % 20000 === 0) read();
      return turn++ === 80000;
    });
    const [start, end, again] = readings.slice(-3);
    console.log(end - start - (again - end));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir, loader: 'ts' },
    bundle: true,
    platform: 'node',
    write: false,
    define: { __filename: JSON.stringify(`${resolveDir}/script.js`) },
  });
  // The young generation is made so large that no collection can hide anything.
  const flags = ['--min-semi-space-size=256', '--max-semi-space-size=256', '--no-concurrent-recompilation'];
  return Math.abs(
    Number(execFileSync(process.execPath, flags, { input: outputFiles[0].contents, stdio: 'pipe' })),
  );
}
