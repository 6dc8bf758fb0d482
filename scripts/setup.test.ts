import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../test/scratch.js';

const path = scratchFolder();

/** A clone whose packages are installed, with naudiodon's real sources and no addon. */
function installedClone(name) {
  const folder = path(name);
  cpSync(resolve('node_modules/naudiodon'), `${folder}/node_modules/naudiodon`, {
    recursive: true,
    filter: (source) => basename(source) !== 'build',
  });
  writeFileSync(`${folder}/package.json`, JSON.stringify({ scripts: { build: 'node -v' } }));
  writeFileSync(`${folder}/package-lock.json`, '{}');
  writeFileSync(`${folder}/node_modules/.smolder-installed`, createHash('sha256').update('{}').digest('hex'));
  return {
    hasAddon: () => existsSync(`${folder}/node_modules/naudiodon/build/Release/naudiodon.node`),
    setUp: (env = {}) =>
      spawnSync(process.execPath, [resolve('scripts/setup.mjs'), 'app'], {
        cwd: folder,
        env: { ...process.env, ...env },
        encoding: 'utf8',
      }),
  };
}

it('builds the addon at the first start after a compiler is installed, and not again', () => {
  const clone = installedClone('clone');
  const noCompiler = { CXX: path('missing') };
  expect(clone.setUp(noCompiler)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('C++ compiler'),
  });
  expect(clone.hasAddon()).toBe(false);
  expect(clone.setUp()).toMatchObject({ status: 0, stderr: '' });
  expect(clone.setUp(noCompiler)).toMatchObject({ status: 0, stderr: '' });
  expect(clone.hasAddon()).toBe(true);
}, 300_000);

it('names a space in the path as the cause, and still starts', () => {
  expect(installedClone('my clone').setUp()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('has a space in it'),
  });
});
