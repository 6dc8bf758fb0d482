import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const SOURCE = ['{dsp,ipc,main,renderer,scripts,bench,rigs}/**/*.{ts,tsx}'];
const PRELOADS = ['ipc/**/preload.ts', 'ipc/expose.ts'];
const TESTS = ['**/*.test.ts'];

const folder = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/|$)`,
  message: 'Imports point one way: renderer → ipc → dsp, and main → ipc → dsp.',
});
const ownPart = (...names) => ({
  regex: `^(\\.\\.?/)+(${names.join('|')})/`,
  message: 'The standalone app and the editor import what they share, and nothing imports them.',
});
const ELECTRON = {
  regex: '^electron$',
  message: 'Only the windows and the preloads import Electron, so that the command line runs on plain Node.',
};
const NODE = { regex: '^node:', message: 'This code runs where there is no Node.' };
const PACKAGES = { regex: '^[^.]', message: 'dsp/ is pure signal code, with no dependency.' };
const TOOLING = folder('test', 'e2e', 'bench', 'scripts', 'rigs');

/** The folders of dsp/. Each may import only those before it. */
const DSP_ORDER = 'generated portable engine core parameters meters library probes demo'.split(' ');
const dspAfter = (i) => ({
  regex: `^(\\.\\./)+(${[...DSP_ORDER.slice(i + 1), 'index.js'].join('|')})(/|$)`,
  message: `In dsp/, a folder imports only those before it: ${DSP_ORDER.join(', ')}.`,
});

/** What the files of one layer may not import. */
const layer = (files, patterns, ignores = []) => ({
  files,
  ignores: [...TESTS, ...ignores],
  rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, TOOLING] }] },
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', '.cache', 'dsp/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: SOURCE,
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  layer(['dsp/**'], [PACKAGES, folder('ipc', 'main', 'renderer')]),
  DSP_ORDER.map((name, i) =>
    layer([`dsp/${name}/*`], [PACKAGES, folder('ipc', 'main', 'renderer'), dspAfter(i)]),
  ),
  layer(
    ['dsp/engine/**'],
    [PACKAGES, { regex: '\\.js$', message: 'The engine imports only AssemblyScript.' }],
  ),
  {
    // To TypeScript every number type is `number`, so it takes AssemblyScript's casts for needless ones.
    files: ['dsp/{engine,portable}/**'],
    rules: { '@typescript-eslint/no-unnecessary-type-assertion': 'off' },
  },
  {
    files: ['{bench,scripts,rigs}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/e2e/', message: 'What tests and benchmarks share is in rigs/.' }] },
      ],
    },
  },
  layer(['ipc/**'], [NODE, ELECTRON, folder('main', 'renderer')], PRELOADS),
  layer(PRELOADS, [NODE, folder('main', 'renderer')]),
  layer(['renderer/**'], [NODE, ELECTRON, folder('main'), ownPart('app', 'editor')]),
  layer(['main/**'], [ELECTRON, folder('renderer', 'window'), ownPart('app', 'editor')], ['main/index.ts']),
  layer(['main/analysis/**'], [ELECTRON, folder('renderer', 'window', 'audio'), ownPart('app', 'editor')]),
  layer(['main/window/**'], [folder('renderer'), ownPart('app', 'editor')]),
  layer(['main/app/**'], [folder('renderer')]),
  layer(['main/editor/*'], [folder('renderer', 'audio'), ownPart('app')]),
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
