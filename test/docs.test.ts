import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { libraryExamples } from './docs.js';

it.each(libraryExamples('js').map((code, i) => [i + 1, code]))(
  'library example %d prints what it says, from the built package',
  (_, code) => {
    const printed = execFileSync(process.execPath, ['--input-type=module'], {
      input: code,
      encoding: 'utf8',
      env: { NO_COLOR: '1' },
    });
    expect(printed.trim().split('\n')).toEqual([...code.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]));
  },
);
