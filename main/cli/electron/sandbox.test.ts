import { execFileSync } from 'node:child_process';
import { realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../test/scratch.js';
import { explainSandboxAbort } from './sandbox.js';

const path = scratchFolder();

it('gives an AppArmor profile for the real path, in a line that a shell reads back whole', () => {
  const program = path("Jo's $electron");
  writeFileSync(program, '');
  symlinkSync(program, path('link'));
  const advice = explainSandboxAbort('FATAL: No usable sandbox!', path('link'), true);
  const [echo] = advice.match(/echo .*(?= \| sudo tee)/);
  expect(execFileSync('sh', ['-c', echo], { encoding: 'utf8' })).toContain(
    `"${realpathSync(program)}" flags=(unconfined) { userns, }`,
  );
  expect(advice).not.toContain('no-sandbox');
});

it('does not blame the sandbox for another failure', () => {
  expect(explainSandboxAbort('Missing X server or $DISPLAY', process.execPath, true)).toBeUndefined();
});
