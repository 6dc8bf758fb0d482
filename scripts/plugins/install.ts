// npm run plugins:install: copies the built plug-ins into the folders where hosts on Linux look for a user's own.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

for (const format of ['clap', 'vst3', 'lv2']) {
  const from = join('release', 'plugins', `Smolder.${format}`);
  const to = join(homedir(), `.${format}`, `Smolder.${format}`);
  if (!existsSync(from)) {
    console.error(`${from} has not been built. Run \`npm run plugins\` first.`);
    process.exit(1);
  }
  rmSync(to, { recursive: true, force: true });
  cpSync(from, to, { recursive: true });
  console.log(`Installed ${to}`);
}
