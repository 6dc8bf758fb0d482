// Turns the engine module into C, with the wasm2c of npm's wabt. plugin/core/wasm-rt.h is its runtime.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** wasm2c forces every load to happen, so that a module that cannot be trusted traps where it should. That is slow. */
function withoutForcedReads(source: string): string {
  const result = source.replace(/(#define \w*FORCE_READ\w*\(var\)) __asm__.*/g, '$1');
  if (result === source) throw new Error('This wasm2c writes C that has no FORCE_READ.');
  return result;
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
      sources[`${file}.c`] = withoutForcedReads(read(`${file}.c`));
    }
    return sources;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
