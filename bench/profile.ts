import { Session } from 'node:inspector/promises';
import { instantiateKernels } from '../dsp/kernels/kernels.js';
import { row } from './support.js';

/** By the names in a sample's stack, innermost first. The first that matches has it. */
const PARTS = {
  'Oversampling filters': /^foldedFirs kernel/,
  'The curve': /^shape(Steady)? kernel/,
  'Recursive filters: detector, DC blocker and K-weighting':
    /^(dcBlockPair|kWeightedPower) kernel|followMean/,
  'Other kernels: gains, mix and delay lines': /^\w+ kernel/,
  'JavaScript: copies in and out, calls and auto gain': /./,
};

/** A profile calls a kernel by its index, which is also the name of the exported function. */
function kernelNames(): Map<string, string> {
  const exported = Object.entries(instantiateKernels(65536).kernels) as [string, () => void][];
  return new Map(exported.map(([name, kernel]) => [kernel.name, name]));
}

/** Prints where `work` spends its time, by V8's sampling profiler, as shares of `ns`. */
export async function profile(work: () => void, ns: number): Promise<void> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  work();
  const { nodes } = (await session.post('Profiler.stop')).profile;
  session.disconnect();

  const kernels = kernelNames();
  const hits = new Map(Object.keys(PARTS).map((part) => [part, 0]));
  const stacks = new Map<number, string>();
  // A node comes before its children.
  for (const { id, callFrame, hitCount = 0, children = [] } of nodes) {
    const { functionName, url } = callFrame;
    const index = url.startsWith('wasm:') ? /\d+/.exec(functionName)?.[0] : undefined;
    const stack = `${index ? `${kernels.get(index)} kernel` : functionName} < ${stacks.get(id)}`;
    for (const child of children) stacks.set(child, stack);
    if (url.startsWith('node:')) continue;
    const [part] = Object.entries(PARTS).find(([, pattern]) => pattern.test(stack))!;
    hits.set(part, hits.get(part)! + hitCount);
  }
  const total = [...hits.values()].reduce((sum, count) => sum + count);
  for (const [part, count] of hits)
    row(part, `${((100 * count) / total).toFixed(0)} %, ${((ns * count) / total).toFixed(1)} ns a frame`);
}
