import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { writeFileSync } from 'node:fs';

const FLAGS = '-O3 --converge --noAssert --runtime stub --enable simd --importMemory --noExportMemory';

/** Compiles the AssemblyScript kernels into a module of bytes, so that `dsp/` needs no file, fetch or atob. */
export async function buildKernels(): Promise<void> {
  // Inline every helper: V8 will not, and a call spills every vector register.
  binaryen.setAlwaysInlineMaxSize(1000);
  const files: Uint8Array[] = [];
  const { error, stderr } = await asc.main(
    ['dsp/kernels/assembly/index.ts', ...FLAGS.split(' '), '-o', 'kernels.wasm'],
    {
      writeFile: (_name, contents) => void files.push(contents as Uint8Array),
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  const source = `export const KERNEL_BYTES: readonly number[] = [${files[0].join(',')}];`;
  writeFileSync('dsp/kernels/binary.ts', `// Built from assembly/ by \`npm run build\`.\n${source}\n`);
}
