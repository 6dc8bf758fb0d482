// Packs the app and its plug-ins for this machine into release/.
//   npm run dist                       the unpacked app and the installers
//   npm run dist -- --dir              the unpacked app alone
//   npm run dist -- --old-electron     with a fallback runtime, even where there is an official one
//   npm run dist -- --homepage URL     the address that the deb names, if not that of the git remote
import { build, type Configuration } from 'electron-builder';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { npmElectron } from '../main/cli/electron/npm.js';
import { resolveElectron, resolveFallback } from '../main/cli/electron/resolve.js';
import { messageOf } from '../main/errors.js';
import { findHomepage } from './homepage.js';
import { buildDeb } from './installers/deb.js';

const { values: flags } = parseArgs({
  options: {
    dir: { type: 'boolean' },
    homepage: { type: 'string' },
    'old-electron': { type: 'boolean' },
    out: { type: 'string', default: 'release' },
  },
});

function preparePlugins(): void {
  if (process.platform !== 'win32')
    execFileSync(process.execPath, ['--import=tsx', 'scripts/plugins/index.ts'], { stdio: 'inherit' });
  else if (!existsSync('release/plugins/windows'))
    throw new Error(
      'The installer needs release/plugins/windows, which `npm run plugins -- windows` builds on Linux.',
    );
}

/** `config` is laid over electron-builder.yml. */
const pack = (dir: boolean | undefined, config: Configuration): Promise<unknown> =>
  build({ dir, publish: 'never', config: { ...config, directories: { output: flags.out } } });

async function packAll(): Promise<void> {
  const homepage = findHomepage(flags.homepage);
  const { ELECTRON_OVERRIDE_DIST_PATH: override } = process.env;
  const fallback = flags['old-electron']
    ? resolveFallback('--old-electron was given', console.error)
    : resolveElectron(resolve('.'), console.error).fallback;
  if (!flags.dir) preparePlugins();
  // The Electron from npm is older than this fuse, and cannot be packed with it.
  const fuses =
    fallback === npmElectron ? {} : { electronFuses: { grantFileProtocolExtraPrivileges: false } };
  // Where Electron cannot be downloaded, neither can the tools that make an AppImage.
  if (fallback)
    await pack(true, { electronDist: fallback.folder(), electronVersion: fallback.version, ...fuses });
  else await pack(flags.dir, { ...(override && { electronDist: override }), ...fuses });
  if (flags.dir || process.platform !== 'linux') return;
  const unpacked = join(
    flags.out,
    process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
  );
  buildDeb({ unpacked, out: flags.out, homepage, fallbackVersion: fallback?.version });
}

try {
  await packAll();
  for (const name of readdirSync(flags.out))
    if (!/^\.|\.(yml|blockmap)$/.test(name)) console.log(`${flags.out}/${name}`);
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
