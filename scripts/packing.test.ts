import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../test/scratch.js';
import { findHomepage, pageOfRemote } from './homepage.js';

const path = scratchFolder();

it.each([
  ['git@example.org:team/smolder.git', 'https://example.org/team/smolder'],
  ['ssh://git@example.org:2222/team/smolder.git', 'https://example.org/team/smolder'],
  ['https://me:token@example.org:8443/team/smolder.git/', 'https://example.org:8443/team/smolder'],
  ['/srv/git/smolder.git', undefined],
  ['file:///srv/git/smolder.git', undefined],
  ['C:\\git\\smolder', undefined],
])('the page of the remote %s is %s', (remote, page) => expect(pageOfRemote(remote)).toBe(page));

it('takes the homepage from the flag, the workflow or the remote, and otherwise says what to do', () => {
  const git = (...args) => execFileSync('git', args, { cwd: path(), stdio: 'pipe' });
  git('init');
  expect(() => findHomepage(undefined, {}, path())).toThrow('--homepage URL');
  git('remote', 'add', 'origin', 'git@example.org:a/remote.git');
  const workflow = { GITHUB_SERVER_URL: 'https://example.org', GITHUB_REPOSITORY: 'a/workflow' };
  expect(findHomepage(undefined, {}, path())).toBe('https://example.org/a/remote');
  expect(findHomepage(undefined, workflow, path())).toBe('https://example.org/a/workflow');
  expect(findHomepage('https://example.org/flag', workflow, path())).toBe('https://example.org/flag');
  expect(() => findHomepage('example', workflow, path())).toThrow('http or https');
});

it('has a valid configuration, which offers Windows the same files as macOS and takes none over', async () => {
  const config = await getConfig(resolve('.'), null, null);
  await validateConfiguration(config, { isEnabled: false });
  expect([config.fileAssociations, config.win.fileAssociations]).toEqual([undefined, undefined]);
  const offered = readFileSync(config.nsis.include, 'utf8').match(/(?<=\$\{ACTION\} )\w+/g);
  expect(offered).toEqual(config.mac.fileAssociations.flatMap(({ ext }) => ext));
});

it('builds the AppImage with a runtime that needs no libfuse2', async () => {
  // electron-builder takes the old runtime where the version is missing or 0.0.0.
  expect((await getConfig(resolve('.'), null, null)).toolsets.appimage).toMatch(/^[1-9]/);
});
