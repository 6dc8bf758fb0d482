import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { HOST_COMMANDS } from '../../rigs/plugin-host.js';
import { PRESET_FOLDER } from '../../scripts/plugins/vst3.js';
import { scratchFolder } from '../../test/scratch.js';
import { inWine, privatePrefix } from './wine-prefix.js';

const path = scratchFolder();

test('under Wine the installer puts the plug-ins where hosts look, twice, and takes only its own files away', () => {
  const env = { ...process.env, ...privatePrefix(path('wine')), WINEDEBUG: '-all', DISPLAY: '' };
  const run = ([program, ...args], input = '') =>
    execFileSync(program, args, { env, input, encoding: 'utf8', stdio: 'pipe' });
  const filesOfSmolder = () =>
    ['Program Files/Common Files', 'ProgramData'].flatMap((folder) =>
      readdirSync(path('wine/drive_c', folder), { recursive: true }).filter((file) =>
        /Smolder.*\.(clap|vst3|vstpreset)$/.test(file),
      ),
    );

  run([
    'makensis',
    '-V2',
    `-DROOT=${resolve('.')}`,
    `-DOUT=${path('setup.exe')}`,
    'plugin/test/installer.nsi',
  ]);
  run(['wine', path('setup.exe'), '/S']);
  const mine = `VST3 Presets/${PRESET_FOLDER.replace(/Factory$/, 'Mine.vstpreset')}`;
  writeFileSync(path('wine/drive_c/ProgramData', mine), '');
  run(['wine', path('setup.exe'), '/S']);
  expect(filesOfSmolder()).toEqual(
    expect.arrayContaining([mine, `VST3 Presets/${PRESET_FOLDER}/Drum bus glue.vstpreset`]),
  );

  for (const [format, file] of [
    ['clap', 'CLAP\\Smolder.clap'],
    ['vst3', 'VST3\\Smolder.vst3\\Contents\\x86_64-win\\Smolder.vst3'],
  ]) {
    const host = HOST_COMMANDS.windows(format).with(-1, `C:\\Program Files\\Common Files\\${file}`);
    expect(run(host, 'activate 48000 512\nstress 1 1 100\n')).toMatch(/^true\r?\n\[100,[1-9]\d*,0,/);
  }

  const folder = 'C:\\Program Files\\Smolder';
  run(['wine', 'cmd', '/c', inWine(writeBatch(`"${folder}\\Uninstall.exe" /S _?=${folder}`))]);
  expect(filesOfSmolder()).toEqual([mine]);
});

/** NSIS wants its last argument with no quotes, which Wine would add. */
function writeBatch(line) {
  writeFileSync(path('uninstall.bat'), `${line}\r\n`);
  return path('uninstall.bat');
}
