// npm run bench                      everything but count, drift, soak, growth and pauses
// npm run bench -- NAME              one of them
// npm run bench -- count [pulseaudio|pipewire|pipewire-pulse|two-clocks] [quiet|busy|stalls] [RUNS] [SECONDS]
// npm run bench -- drift [MINUTES]
// npm run bench -- soak [DRIVER|both] [MINUTES] [busy|quiet]
// npm run bench -- dropouts [SECONDS]
// npm run bench -- growth [MINUTES]
import { cpus } from 'node:os';
import { app, weight } from './app.js';
import { automation } from './automation.js';
import { batch } from './batch.js';
import { count } from './count.js';
import { dropouts, pauses } from './dropouts.js';
import { drift } from './drift.js';
import { editor } from './editor.js';
import { faults } from './faults.js';
import { growth } from './growth.js';
import { latency, systems } from './latency.js';
import { mix } from './mix.js';
import { plugin } from './plugin.js';
import { scale } from './scale.js';
import { soak } from './soak.js';
import { render, slowestBlock, speed } from './speed.js';

type Benchmark = (...args: string[]) => Promise<void> | void;
// `block` is last, since it changes this process's priority.
const USUAL: Record<string, Benchmark> = {
  speed,
  plugin,
  automation,
  mix,
  render,
  batch,
  app,
  weight,
  editor,
  scale,
  latency,
  systems,
  dropouts,
  faults,
  block: slowestBlock,
};
const ALL: Record<string, Benchmark> = { ...USUAL, count, drift, soak, growth, pauses };

const [name, ...args] = process.argv.slice(2);
if (name && !(name in ALL)) {
  console.error(`There is no benchmark "${name}". There are: ${Object.keys(ALL).join(', ')}.`);
  process.exit(2);
}
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n\n| work | result | target |\n| --- | --- | --- |`,
);
for (const run of name ? [ALL[name]] : Object.values(USUAL)) await run(...args);
