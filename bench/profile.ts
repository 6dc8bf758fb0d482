import { Session } from 'node:inspector/promises';
import { row } from './support.js';

/** By the name of the function that a sample falls in. The first that matches has it. */
const PARTS = {
  'Oversampling filters': /oversampling\//,
  'The curve': /saturator\/(curve|steady-soft|lane)/,
  'Recursive filters: detector and DC blocker': /portable\/follower|saturator\/(saturator|dc-blocker)/,
  'The rest of the module: gains, mix and delay lines': /dsp\//,
  'JavaScript: checks, and copies in and out': /./,
};

/** Prints where `work` spends its time, by V8's sampling profiler, as shares of `ns`. */
export async function profile(work: () => void, ns: number): Promise<void> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  work();
  const { nodes } = (await session.post('Profiler.stop')).profile;
  session.disconnect();

  const hits = new Map(Object.keys(PARTS).map((part) => [part, 0]));
  for (const { callFrame, hitCount = 0 } of nodes) {
    if (callFrame.url.startsWith('node:')) continue;
    const [part] = Object.entries(PARTS).find(([, pattern]) => pattern.test(`${callFrame.functionName} `))!;
    hits.set(part, hits.get(part)! + hitCount);
  }
  const total = [...hits.values()].reduce((sum, count) => sum + count);
  for (const [part, count] of hits)
    row(part, `${((100 * count) / total).toFixed(0)} %, ${((ns * count) / total).toFixed(1)} ns a frame`);
}
