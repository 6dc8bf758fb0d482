import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const SOURCE = ['{dsp,ipc,main,renderer,scripts,bench}/**/*.{ts,tsx}'];
const TESTS = ['**/*.test.ts'];

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', '.cache', 'dsp/kernels/binary.ts'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: SOURCE,
    // AssemblyScript has types of its own, which its compiler checks.
    ignores: [...TESTS, 'dsp/kernels/assembly/**'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
