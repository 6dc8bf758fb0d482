// Compiles the AssemblyScript into dsp/generated/. A module is kept as bytes, so that dsp/ needs no file, fetch or atob.
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { mkdirSync, writeFileSync } from 'node:fs';
import { parametersSource } from './generate-parameters.mjs';

// Warning 112 is about vectors crossing into JavaScript, which they never do. The names are for profilers.
const FLAGS =
  `-O3 --noAssert --uncheckedBehavior always --runtime stub --use abort= --enable simd --memoryBase 1024
  --disableWarning 112 --bindings raw --debug`.split(/\s+/);

/**
 * @param {string} name
 * @param {string} source
 */
const write = (name, source) =>
  writeFileSync(`dsp/generated/${name}`, `// Made by \`npm run build\`.\n${source}`);

/**
 * Turns `load(a + 16)` into a load with an offset, which saves an instruction. That is safe since the first kilobyte is unused.
 * @param {Uint8Array} bytes
 */
function withOffsetsFolded(bytes) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(
    binaryen.Features.SIMD128 |
      binaryen.Features.BulkMemory |
      binaryen.Features.BulkMemoryOpt |
      binaryen.Features.SignExt |
      binaryen.Features.NontrappingFPToInt |
      binaryen.Features.MutableGlobals,
  );
  binaryen.setLowMemoryUnused(true);
  binaryen.setDebugInfo(true);
  module.runPasses([
    'flatten',
    'ssa-nomerge',
    'simplify-locals',
    'optimize-instructions',
    'optimize-added-constants-propagate',
  ]);
  module.optimize();
  const folded = module.emitBinary();
  module.dispose();
  return folded;
}

/**
 * @param {string} entry
 * @param {string} name
 * @param {number} pages The memory that it starts with, in pages of 64 kB. `create` adds what more it needs. That
 *   detaches a buffer, after which V8 checks every typed array of the process at each use, and reads files at half the speed.
 */
async function compile(entry, name, pages) {
  /** @type {Record<string, Buffer>} */
  const files = {};
  const { error } = await asc.main([entry, ...FLAGS, '--initialMemory', `${pages}`, '-o', 'out.wasm'], {
    stderr: process.stderr,
    writeFile: (file, contents) => void (files[file] = Buffer.from(contents)),
  });
  if (error) throw error;
  const signatures = [...files['out.d.ts'].toString().matchAll(/export function (\w+)(\(.*\)): (\w+);/g)];
  const members = signatures.map(([, call, args, result]) =>
    `  ${call}: ${args} => ${result};\n`.replaceAll('boolean', '0 | 1'),
  );
  const bytes = withOffsetsFolded(files['out.wasm']);
  writeFileSync(`dsp/generated/${name}.wasm`, bytes);
  write(
    `${name}.ts`,
    `export interface Exports {\n${members.join('')}}\nexport const BYTES: readonly number[] = [${bytes.join(',')}];\n`,
  );
}

export async function buildEngine() {
  mkdirSync('dsp/generated', { recursive: true });
  write('parameters.ts', await parametersSource());
  // Inline every small helper: V8 will not, and a call spills every vector register.
  binaryen.setAlwaysInlineMaxSize(150);
  // Enough for stereo at 96 kHz.
  await compile('dsp/engine/index.ts', 'engine', 35);
  await compile('dsp/engine/meters/index.ts', 'meters', 2);
}
