import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { writeFileSync } from 'node:fs';

// Warning 112 is about vector helpers crossing into JavaScript, which they never do.
const FLAGS =
  '-O3 --converge --noAssert --runtime stub --enable simd --importMemory --noExportMemory --disableWarning 112';

/** Compiles the AssemblyScript kernels into a module of bytes, so that `dsp/` needs no file, fetch or atob. */
export async function buildKernels() {
  // Inline every helper: V8 will not, and a call spills every vector register.
  binaryen.setAlwaysInlineMaxSize(1000);
  /** @type {Uint8Array[]} */
  const files = [];
  const { error } = await asc.main(
    ['dsp/kernels/assembly/index.ts', ...FLAGS.split(' '), '-o', 'kernels.wasm'],
    {
      stderr: process.stderr,
      writeFile: (_name, contents) => void files.push(Buffer.from(contents)),
    },
  );
  if (error) throw error;
  const source = `export const KERNEL_BYTES: readonly number[] = [${files[0].join(',')}];`;
  writeFileSync('dsp/kernels/binary.ts', `// Built from assembly/ by \`npm run build\`.\n${source}\n`);
}
