// npm run plugins:install: copies the built plug-ins into the folders where hosts on Linux look for a user's own,
// and tells them that this folder's app is their editor.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { resolveElectron } from '../../main/cli/electron/resolve.js';
import { rememberApp } from '../../main/editor/link/app-command.js';
import { messageOf } from '../../main/errors.js';
import { PRESET_FOLDER } from './vst3.js';

const PARTS = [
  ...['clap', 'vst3', 'lv2'].map((format) => [`Smolder.${format}`, `.${format}`]),
  [join('presets', PRESET_FOLDER), '.vst3'],
];

for (const [part, folder] of PARTS) {
  const from = join('release', 'plugins', part);
  const to = join(homedir(), folder, part);
  if (!existsSync(from)) {
    console.error(`${from} has not been built. Run \`npm run plugins\` first.`);
    process.exit(1);
  }
  rmSync(to, { recursive: true, force: true });
  cpSync(from, to, { recursive: true });
  console.log(`Installed ${to}`);
}

try {
  const { executable, args } = resolveElectron(resolve('.'), console.error);
  rememberApp([executable, ...args]);
} catch (error) {
  console.error(
    `The plug-ins will show the host's own sliders, since the app cannot start: ${messageOf(error)}`,
  );
}
