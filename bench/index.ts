// Usage: npm run bench [-- NAME...]
import { cpus } from 'node:os';
import { scale } from './scale.js';

const BENCHMARKS: Record<string, () => Promise<void> | void> = { scale };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n\n| work | result | target |\n| --- | --- | --- |`,
);
for (const name of names) await BENCHMARKS[name]();
