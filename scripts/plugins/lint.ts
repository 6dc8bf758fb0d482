// npm run lint:plugins      clang-format and clang-tidy over all C++ in plugin/. Only a Mac could tidy the Objective-C++.
import { execFile, execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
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

/**
 * Most of clang-tidy's time goes on the standard headers, so a folder's files are checked as one. With this name, the
 * analyser takes what is included for the file's own code.
 */
function unified(name: string, sources: string[]): string {
  const file = `${GENERATED}/../UnifiedSource-${name}.cpp`;
  writeFileSync(
    file,
    sources
      .map((source) => `#include "${resolve(source)}" // NOLINT(bugprone-suspicious-include)\n`)
      .join(''),
  );
  return file;
}

function unitOf(source: string): string {
  if (source.endsWith('-windows.cpp')) return 'windows';
  if (source.endsWith('-none.cpp')) return 'editor';
  // Both of the LV2's files include a header of LV2's that has no guard.
  return source === 'plugin/lv2/ui.cpp' ? 'editor' : basename(dirname(source));
}

generateSources();
const sources = globSync('plugin/**/*.cpp');
const commands = [
  ['clang-format', '--dry-run', '--Werror', ...globSync('plugin/**/*.{cpp,h,mm}')],
  ...[...new Set(sources.map(unitOf))].map((unit) => [
    ...['clang-tidy', '--quiet', '--config-file=plugin/.clang-tidy'],
    unified(
      unit,
      sources.filter((source) => unitOf(source) === unit),
    ),
    ...['--', ...FLAGS, ...(unit === 'windows' ? windowsFlags() : [])],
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

void Promise.all(Array.from({ length: availableParallelism() }, work));
