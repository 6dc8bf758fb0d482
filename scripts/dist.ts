// Packs the app for this machine into release/.
//   npm run dist                       the unpacked app and the installers
//   npm run dist -- --dir              the unpacked app alone
//   npm run dist -- --old-electron     with the fallback runtime, which is packed only on request
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { FALLBACK_VERSION, fallbackRuntime } from '../main/cli/electron/fallback.js';
import { resolveElectron } from '../main/cli/electron/resolve.js';

const { values: flags } = parseArgs({
  options: {
    dir: { type: 'boolean' },
    'old-electron': { type: 'boolean' },
    out: { type: 'string', default: 'release' },
  },
});

function pack(...args: string[]): void {
  const builder = createRequire(import.meta.url).resolve('electron-builder/cli.js');
  const { status } = spawnSync(
    process.execPath,
    [builder, '--publish', 'never', `-c.directories.output=${flags.out}`, ...args],
    { stdio: 'inherit' },
  );
  if (status !== 0) process.exit(status ?? 1);
}

const { ELECTRON_OVERRIDE_DIST_PATH: override } = process.env;
const isOld = flags['old-electron'] ?? resolveElectron(resolve('.'), console.error).isFallback;
if (!isOld) {
  pack(...(flags.dir ? ['--dir'] : []), ...(override ? [`-c.electronDist=${override}`] : []));
} else {
  // Where Electron cannot be downloaded, neither can the tools that make installers.
  pack(
    '--linux',
    'dir',
    `-c.electronDist=${fallbackRuntime(console.error)}`,
    `-c.electronVersion=${FALLBACK_VERSION}`,
  );
  if (flags['old-electron'] && !flags.dir) {
    const archive = `Smolder-linux-x64-electron-${FALLBACK_VERSION}.tar.gz`;
    process.exitCode =
      spawnSync('tar', ['-czf', archive, 'linux-unpacked'], { cwd: flags.out, stdio: 'inherit' }).status ?? 1;
  } else {
    console.error(
      `Only the unpacked app was built, on the old Electron ${FALLBACK_VERSION}. To archive it all the same, add --old-electron.`,
    );
  }
}
console.log(
  readdirSync(flags.out)
    .filter((name) => !/^\.|\.(yml|blockmap)$/.test(name))
    .map((name) => `${flags.out}/${name}`)
    .join('\n'),
);
