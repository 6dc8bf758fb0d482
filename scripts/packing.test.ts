import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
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

it('takes the homepage from the flag, the workflow or the remote, and invents none', () => {
  const git = (...args) => execFileSync('git', args, { cwd: path(), stdio: 'pipe' });
  git('init');
  expect(findHomepage(undefined, {}, path())).toBeUndefined();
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

it("the Mac's postinstall puts the plug-ins in the Library, in place of older ones", () => {
  const put = (file) => (
    mkdirSync(dirname(path('Mac HD', file)), { recursive: true }),
    writeFileSync(path('Mac HD', file), '')
  );
  for (const file of ['Smolder.clap/new', 'Smolder.vst3/new', 'presets/Maker/new'])
    put(`Applications/Smolder.app/Contents/Resources/plugins/${file}`);
  for (const file of ['Plug-Ins/VST3/Smolder.vst3/old', 'Presets/Maker/mine']) put(`Library/Audio/${file}`);
  execFileSync('assets/pkg-scripts/postinstall', ['a.pkg', '/Applications', path('Mac HD')]);
  expect(
    readdirSync(path('Mac HD', 'Library/Audio'), { recursive: true })
      .filter((file) => /(new|old|mine)$/.test(file))
      .sort(),
  ).toEqual([
    'Plug-Ins/CLAP/Smolder.clap/new',
    'Plug-Ins/VST3/Smolder.vst3/new',
    'Presets/Maker/mine',
    'Presets/Maker/new',
  ]);
});
