// The second half of `npm start`, once setup.mjs has installed and built.
import { spawnSync } from 'node:child_process';
import { hasDisplay } from '../main/cli/electron/resolve.js';

if (!hasDisplay())
  console.error('There is no display, so the window cannot open. Running `smolder demo` instead.');
const args = hasDisplay() ? process.argv.slice(2) : ['demo'];
process.exitCode = spawnSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' }).status ?? 1;
