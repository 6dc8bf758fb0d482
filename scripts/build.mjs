// Builds everything into dist/. The targets are those of the oldest Electron that the app runs on.
// It is JavaScript typed by comments, since a TypeScript loader takes 15 s to read the AssemblyScript compiler.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildEngine } from './build-engine.mjs';

const require = createRequire(import.meta.url);
const { dependencies, optionalDependencies } = require('../package.json');

/** @param {import('esbuild').BuildOptions} options */
const bundle = (options) => build({ bundle: true, outdir: 'dist', logLevel: 'warning', ...options });

/** Both pages have the one HTML file, and so the one content security policy. */
const bundlePage = (/** @type {string} */ root, /** @type {string} */ outdir) =>
  bundle({
    entryPoints: [root, 'renderer/index.html'],
    entryNames: '[name]',
    outdir,
    target: 'chrome114',
    minify: true,
    loader: { '.html': 'copy', '.woff2': 'file' },
  });

rmSync('dist', { recursive: true, force: true });
await buildEngine();
await Promise.all([
  bundle({
    entryPoints: {
      app: 'main/index.ts',
      cli: 'main/cli/index.ts',
      preload: 'ipc/preload.ts',
      'editor-preload': 'ipc/editor/preload.ts',
      'audio-host': 'main/audio/host/index.ts',
      'audio-worker': 'main/audio/thread/index.ts',
      'capture-worker': 'main/audio/thread/two-clocks/capture-thread.ts',
      'job-process': 'main/files/job-process.ts',
    },
    platform: 'node',
    target: 'node18',
    external: ['electron', ...Object.keys(dependencies), ...Object.keys(optionalDependencies)],
  }),
  bundlePage('renderer/app/index.tsx', 'dist/renderer'),
  bundlePage('renderer/editor/index.tsx', 'dist/editor'),
  bundle({ entryPoints: { dsp: 'dsp/index.ts' }, target: 'es2022', format: 'cjs', platform: 'node' }),
  bundle({
    entryPoints: { dsp: 'dsp/index.ts' },
    target: 'es2022',
    format: 'esm',
    outExtension: { '.js': '.mjs' },
  }),
]);
chmodSync('dist/cli.js', 0o755);
for (const asset of ['icon.png', 'alsa.conf']) copyFileSync(`assets/${asset}`, `dist/${asset}`);
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'dsp/tsconfig.types.json'], {
  stdio: 'inherit',
});
