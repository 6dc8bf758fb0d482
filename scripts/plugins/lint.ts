// npm run lint:plugins      clang-format and clang-tidy over all C++ in plugin/. Only a Mac could tidy the Objective-C++.
import { execFile, execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { globSync } from 'tinyglobby';
import { GENERATED, generateSources } from './sources.js';

const FLAGS = [
  '-std=c++17',
  '-DSMOLDER_HAS_FMA_MODULE',
  '-Iplugin',
  '-iquoteplugin/core',
  `-isystem${GENERATED}`,
  '-isystem/usr/include/lilv-0',
];

/** Clang does not find MinGW's C++ headers by itself. */
function windowsFlags(): string[] {
  const headers = execFileSync('x86_64-w64-mingw32-g++-posix', ['-print-file-name=include'], {
    encoding: 'utf8',
  }).trim();
  return [
    '--target=x86_64-w64-mingw32',
    `-isystem${headers}/c++`,
    `-isystem${headers}/c++/x86_64-w64-mingw32`,
  ];
}

const flagsFor = (file: string): string[] => [
  ...FLAGS,
  ...(file.endsWith('-windows.cpp') ? windowsFlags() : []),
];

const files = globSync('plugin/**/*.{cpp,h,mm}');
const commands = [
  ['clang-format', '--dry-run', '--Werror', ...files],
  ...files
    .filter((file) => file.endsWith('.cpp'))
    .map((file) => [
      'clang-tidy',
      '--quiet',
      '--config-file=plugin/.clang-tidy',
      file,
      '--',
      ...flagsFor(file),
    ]),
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
