// npm run lint:plugins      clang-format and clang-tidy over all C++ in plugin/
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { globSync } from 'tinyglobby';
import { GENERATED, generateSources } from './sources.js';

const FLAGS = [
  '-std=c++17',
  '-DSMOLDER_HAS_FMA_MODULE',
  '-Iplugin',
  `-isystem${GENERATED}`,
  '-isystem/usr/include/lilv-0',
];

const files = globSync('plugin/**/*.{cpp,h}');
const commands = [
  ['clang-format', '--dry-run', '--Werror', ...files],
  ...files
    .filter((file) => file.endsWith('.cpp'))
    .map((file) => ['clang-tidy', '--quiet', '--config-file=plugin/.clang-tidy', file, '--', ...FLAGS]),
];

function run([program, ...args]: string[]): Promise<void> {
  return new Promise((done) => {
    execFile(program, args, (error, stdout) => {
      if (error) {
        console.error(stdout + error.message);
        process.exitCode = 1;
      }
      done();
    });
  });
}

async function work(): Promise<void> {
  for (let command = commands.shift(); command; command = commands.shift()) await run(command);
}

generateSources();
void Promise.all(Array.from({ length: availableParallelism() }, work));
