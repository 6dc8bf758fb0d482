// Finds wasm2c, or fetches it, and turns the engine module into C.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';

/** Debian's wabt is too old to translate SIMD. */
const MIN_PATCH = 39;
const FETCHED = resolve('.cache', 'plugin', 'wabt');

export const WASM2C_ADVICE = `wasm2c 1.0.${MIN_PATCH} or later (put micromamba on the PATH, and it is fetched; or unpack a release from https://github.com/WebAssembly/wabt/releases, and put its bin folder on the PATH)`;

const isNewEnough = (program: string): boolean =>
  Number(/^1\.0\.(\d+)/.exec(spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout ?? '')?.[1]) >=
  MIN_PATCH;

const installed = (): string | undefined =>
  [join(FETCHED, 'bin'), ...(process.env.PATH ?? '').split(delimiter)]
    .map((folder) => join(folder, 'wasm2c'))
    .find((program) => existsSync(program) && isNewEnough(program));

export const canGetWasm2c = (): boolean =>
  Boolean(installed()) || spawnSync('micromamba', ['--version']).status === 0;

/** The folder that has wasm2c in its `bin`. */
export function wabtFolder(): string {
  if (!canGetWasm2c()) throw new Error(`The plug-ins need ${WASM2C_ADVICE}.`);
  if (!installed()) {
    console.error('Fetching wabt from conda-forge…');
    rmSync(FETCHED, { recursive: true, force: true });
    const flags = ['--yes', '--override-channels', '--channel=conda-forge', '--prefix', FETCHED];
    execFileSync('micromamba', ['create', ...flags, 'wabt=1.0.40'], { stdio: 'pipe' });
  }
  return dirname(dirname(realpathSync(installed()!)));
}

function replaced(source: string, pattern: RegExp, replacement: string): string {
  const result = source.replace(pattern, replacement);
  if (result === source)
    throw new Error(`This wasm2c writes C that has no ${pattern.source}. Version 1.0.40 is known to work.`);
  return result;
}

/**
 * wasm2c guards against a module that cannot be trusted: it forces every load to happen, and checks its address. That would
 * halve the speed. This module is our own, so only the sanitized build keeps the checks.
 */
function unguarded(source: string): string {
  const unforced = replaced(source, /(#define \w*FORCE_READ\w*\(var\)) __asm__.*/g, '$1');
  const unchecked =
    '#ifndef SMOLDER_CHECKS_BOUNDS\n#undef MEMCHECK_DEFAULT32\n#define MEMCHECK_DEFAULT32(mem, a, t)\n#endif\n$&';
  return replaced(unforced, /#define MEMCHECK_GENERAL/, unchecked);
}

/** The module as C, once plain and once to be compiled for FMA, and the runtime that it needs. By file name. */
export function moduleSources(wabt: string): Record<string, string> {
  const scratch = mkdtempSync(join(tmpdir(), 'smolder-wasm2c-'));
  const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
  try {
    const sources: Record<string, string> = {};
    for (const [file, name] of [
      ['module', 'engine'],
      ['fma', 'fma'],
    ]) {
      const args = [resolve('dsp/generated/engine.wasm'), '--no-debug-names', '-n', name, '-o', `${file}.c`];
      execFileSync(join(wabt, 'bin', 'wasm2c'), args, { cwd: scratch });
      sources[`${file}.h`] = read(scratch, `${file}.h`);
      sources[`${file}.c`] = unguarded(read(scratch, `${file}.c`));
    }
    for (const folder of [join(wabt, 'include'), join(wabt, 'share', 'wabt', 'wasm2c')])
      for (const file of readdirSync(folder))
        if (file.startsWith('wasm-rt')) sources[file] = read(folder, file);
    return sources;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
