// Packs the app for this machine into release/.
//   npm run dist                       the unpacked app and the installers
//   npm run dist -- --dir              the unpacked app alone
//   npm run dist -- --old-electron     with a fallback runtime, which is packed only on request
//   npm run dist -- --homepage URL     the address that the deb names, if not that of the git remote
import { build, type Configuration } from 'electron-builder';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { npmElectron } from '../main/cli/electron/npm.js';
import { resolveElectron, resolveFallback } from '../main/cli/electron/resolve.js';
import { messageOf } from '../main/errors.js';
import { findHomepage } from './homepage.js';

const { values: flags } = parseArgs({
  options: {
    dir: { type: 'boolean' },
    homepage: { type: 'string' },
    'old-electron': { type: 'boolean' },
    out: { type: 'string', default: 'release' },
  },
});

function fail(error: unknown): never {
  console.error(messageOf(error));
  process.exit(1);
}

/** `config` is laid over electron-builder.yml. */
const pack = (dir: boolean | undefined, config: Configuration): Promise<unknown> =>
  build({ dir, publish: 'never', config: { ...config, directories: { output: flags.out } } }).catch(fail);

function homepage(): string {
  try {
    return findHomepage(flags.homepage);
  } catch (error) {
    fail(error);
  }
}

const { ELECTRON_OVERRIDE_DIST_PATH: override } = process.env;
const fallback = flags['old-electron']
  ? resolveFallback('--old-electron was given', console.error)
  : resolveElectron(resolve('.'), console.error).fallback;
// The Electron from npm is older than this fuse, and cannot be packed with it.
const fuses = fallback === npmElectron ? {} : { electronFuses: { grantFileProtocolExtraPrivileges: false } };
if (!fallback) {
  const needsHomepage = flags.homepage !== undefined || (process.platform === 'linux' && !flags.dir);
  await pack(flags.dir, {
    ...(override && { electronDist: override }),
    ...(needsHomepage && { extraMetadata: { homepage: homepage() } }),
    ...fuses,
  });
} else {
  // Where Electron cannot be downloaded, neither can the tools that make installers.
  await pack(true, { electronDist: fallback.folder(), electronVersion: fallback.version, ...fuses });
  if (flags['old-electron'] && !flags.dir) {
    const archive = `Smolder-linux-x64-electron-${fallback.version}.tar.gz`;
    process.exitCode =
      spawnSync('tar', ['-czf', archive, 'linux-unpacked'], { cwd: flags.out, stdio: 'inherit' }).status ?? 1;
  } else {
    console.error(
      `Only the unpacked app was built, on the fallback Electron ${fallback.version}. To archive it all the same, add --old-electron.`,
    );
  }
}
console.log(
  readdirSync(flags.out)
    .filter((name) => !/^\.|\.(yml|blockmap)$/.test(name))
    .map((name) => `${flags.out}/${name}`)
    .join('\n'),
);
