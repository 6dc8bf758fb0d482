// Turns the engine module into C, with the wasm2c of npm's wabt. plugin/core/wasm-rt.h is its runtime.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** wasm2c writes for a module that cannot be trusted, which is slow. This one is our own. */
const SPEED_UPS: [RegExp, string][] = [
  // It forces every load to happen, so that it traps where it should.
  [/(#define \w*FORCE_READ\w*\(var\)) __asm__.*/g, '$1'],
  // It checks the bounds of every load of one lane, where wasm-rt.h has turned off the checks of all others.
  [/MEMCHECK_GENERAL(\(mem, addr,)/g, 'MEMCHECK_DEFAULT32$1'],
  // The compiler would take any store to move the memory, and load its address again.
  [/(\(w2c_\w+\*) instance\b/g, '$1 restrict instance'],
];

function spedUp(source: string): string {
  return SPEED_UPS.reduce((text, [pattern, replacement]) => {
    const result = text.replace(pattern, replacement);
    if (result === text) throw new Error(`This wasm2c writes C that has no ${pattern.source}.`);
    return result;
  }, source);
}

/** The module as C, once plain and once to be compiled for FMA. By file name. */
export function moduleSources(): Record<string, string> {
  const scratch = mkdtempSync(join(tmpdir(), 'smolder-wasm2c-'));
  const read = (name: string) => readFileSync(join(scratch, name), 'utf8');
  try {
    const sources: Record<string, string> = {};
    for (const [file, name] of Object.entries({ module: 'engine', fma: 'fma' })) {
      const args = [resolve('dsp/generated/engine.wasm'), '--no-debug-names', '-n', name, '-o', `${file}.c`];
      execFileSync(process.execPath, [resolve('node_modules/wabt/bin/wasm2c'), ...args], { cwd: scratch });
      sources[`${file}.h`] = read(`${file}.h`);
      sources[`${file}.c`] = spedUp(read(`${file}.c`));
    }
    return sources;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
