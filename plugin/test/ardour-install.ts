// Installs the built plug-ins in a home, as a user does, and has Ardour scan them.
import { execFileSync } from 'node:child_process';
import { readdirSync, utimesSync } from 'node:fs';
import { machine } from 'node:os';
import { dirname, join } from 'node:path';
import { cachePath } from '../../main/cli/electron/cache.js';

/** Its name in folders and commands, such as ardour7. */
export const ARDOUR = readdirSync('/usr/lib').findLast((name) => /^ardour\d+$/.test(name)) ?? '';

export function installForArdour(env: NodeJS.ProcessEnv): void {
  if (!ARDOUR) throw new Error('Ardour is needed, and `npm test` sets it up');
  // In a new home it would otherwise download an Electron.
  execFileSync(process.execPath, ['--import=tsx', 'scripts/plugins/install.ts'], {
    env: { ...env, SMOLDER_ELECTRON: 'fallback', XDG_CACHE_HOME: dirname(cachePath()) },
    stdio: 'pipe',
  });
  const bundle = join(env.HOME!, '.vst3', 'Smolder.vst3');
  // Ardour passes over a scan that is from the same second as the plug-in.
  utimesSync(join(bundle, 'Contents', `${machine()}-linux`, 'Smolder.so'), 1e9, 1e9);
  execFileSync(`/usr/lib/${ARDOUR}/ardour-vst3-scanner`, ['-f', bundle], {
    env: { ...env, LD_LIBRARY_PATH: `/usr/lib/${ARDOUR}` },
    stdio: 'pipe',
  });
}
