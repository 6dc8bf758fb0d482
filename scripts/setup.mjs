// Gets a fresh clone ready: system packages, npm packages, and a build. It is plain JavaScript, typed by
// comments, because it runs before anything is installed. Usage: node scripts/setup.mjs app|dist|test|bench|plugins
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { ensureRigParts } from './rig-parts.mjs';
import { ensurePluginPackages, ensureSystemPackages, ensureWine } from './system-packages.mjs';

const STAMP = 'node_modules/.smolder-installed';
const ADDON = 'node_modules/naudiodon/build/Release/naudiodon.node';

/** @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

/** What no compiler can help with, if anything. It is checked first, so that such a start does not wait for a build. */
function addonObstacle() {
  if (process.cwd().includes(' ')) return 'the path of this folder has a space in it';
  if (process.arch !== 'x64' && process.platform !== 'darwin') return 'it needs an x64 or Apple processor';
  return undefined;
}

function buildAddon() {
  const obstacle = addonObstacle();
  if (!obstacle) {
    const { stderr } = spawnSync('npm run install', {
      cwd: 'node_modules/naudiodon',
      shell: true,
      encoding: 'utf8',
    });
    if (existsSync(ADDON)) return;
    if (purpose !== 'app') console.error(stderr);
  }
  console.error(
    `naudiodon could not be built: ${obstacle ?? 'it needs a C++ compiler and Python. Install them, and run this again'}.`,
  );
  if (purpose !== 'app') process.exit(1);
  console.error('Live audio will use the direct driver.');
}

const purpose = process.argv[2] ?? 'app';
ensureSystemPackages(purpose);
const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== lock) {
  // npm removes an optional package whose build fails, and naudiodon's copy of PortAudio would go with it.
  run('npm ci --include=dev --include=optional --ignore-scripts --loglevel=error');
  writeFileSync(STAMP, lock);
}
// Tried at every start, since a compiler may have been installed since the last.
if (!existsSync(ADDON) && purpose !== 'plugins') buildAddon();
run('npm run --silent build');
if (process.platform === 'linux' && (purpose === 'test' || purpose === 'bench')) ensureRigParts(ensureWine());
if (process.platform === 'linux' && purpose === 'test') ensurePluginPackages();
