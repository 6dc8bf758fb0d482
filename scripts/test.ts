// `npm test`, after the set-up. To add a suite, give it a script in package.json and a line here.
import { runSuites, type Suite } from './suites.js';
import { missingPluginPackages, missingWinePackages } from './system-packages.mjs';

const pluginsLack = missingPluginPackages().join(', ');

const SUITES: Suite[] = [
  { command: 'npm run lint', isBackground: true },
  { command: 'npm run types', isBackground: true },
  { command: 'npm run lint:plugins', lacks: pluginsLack, isBackground: true },
  { command: 'npm run build:test-plugins', lacks: pluginsLack, isBackground: true },
  { command: 'npm run test:unit' },
  // The rest play in real time through sound cards that are programs, whose clocks jitter on a busy machine.
  { command: 'npm run test:plugins', lacks: pluginsLack, needsBackground: true },
  { command: 'npm run test:e2e' },
  { command: 'npm run test:wine', lacks: missingWinePackages().join(', ') },
  { command: 'npm run test:systems' },
];

void runSuites(SUITES, Boolean(process.env.CI)).then(({ hasPassed, summary }) => {
  console.log(`\n${summary}`);
  process.exitCode = hasPassed ? 0 : 1;
});
