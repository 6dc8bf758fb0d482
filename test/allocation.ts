import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';

/**
 * The bytes that a script's `step()` puts on the heap in 20,000 calls, once it has been optimised.
 * It runs bundled in a process of its own, as the product does, since the test runner's module wrappers allocate.
 */
export function bytesAllocated(script, resolveDir) {
  const contents = `${script}
    const { getHeapSpaceStatistics } = require('node:v8');
    const young = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size;
    function measure(calls) {
      gc();
      const before = young();
      for (let i = 0; i < calls; i++) step();
      return young() - before;
    }
    for (let i = 0; i < 4; i++) measure(10000);
    console.log(measure(20000) - measure(0));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir, loader: 'ts' },
    bundle: true,
    platform: 'node',
    write: false,
  });
  // The young generation is made large enough that no collection can hide anything.
  const flags = [
    '--expose-gc',
    '--min-semi-space-size=128',
    '--max-semi-space-size=128',
    '--no-concurrent-recompilation',
  ];
  return Number(execFileSync(process.execPath, flags, { input: outputFiles[0].contents }));
}
