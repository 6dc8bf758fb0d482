import type { Command } from 'commander';
import { PresetLibrary } from '../state/preset-library.js';
import { say, warn } from './terminal.js';

export function addPresets(program: Command): void {
  program
    .command('presets')
    .description("list the factory presets and the app's user presets")
    .option('--json', 'print them as JSON, with their parameters')
    .action(listPresets);
}

function listPresets({ json }: { json?: boolean }): void {
  const { presets, problems } = new PresetLibrary().list();
  problems.forEach(warn);
  if (json) return say(JSON.stringify(presets, null, 2));
  const width = Math.max(...presets.map(({ name }) => name.length));
  for (const { name, isFactory, description = '' } of presets) {
    say(
      `${name.padEnd(width)}  ${isFactory ? 'factory' : 'user   '}  ${description.replace(/\p{Cc}/gu, ' ')}`.trimEnd(),
    );
  }
}
