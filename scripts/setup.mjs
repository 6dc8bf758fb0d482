// Gets a fresh clone ready: system packages, npm packages, and a build. It is plain JavaScript, typed by
// comments, because it runs before anything is installed. Usage: node scripts/setup.mjs app|dist|test|bench
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { ensureRigParts } from './rig-parts.mjs';
import { ensureSystemPackages, ensureWine } from './system-packages.mjs';

const STAMP = 'node_modules/.smolder-installed';
const ADDON = 'node_modules/naudiodon/build/Release/naudiodon.node';

/** @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

function buildAddon() {
  const { stderr } = spawnSync('npm run install', {
    cwd: 'node_modules/naudiodon',
    shell: true,
    encoding: 'utf8',
  });
  if (existsSync(ADDON)) return;
  if (purpose !== 'app') console.error(stderr);
  console.error(
    'naudiodon could not be built: that takes a C++ compiler, an x64 or Apple processor, and no space in the path.',
  );
  if (purpose !== 'app') process.exit(1);
  console.error('Live audio will use the low-latency driver.');
}

const purpose = process.argv[2] ?? 'app';
ensureSystemPackages(purpose);
const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== lock) {
  // npm removes an optional package whose build fails, and naudiodon's copy of PortAudio would go with it.
  run('npm ci --include=dev --include=optional --ignore-scripts --loglevel=error');
  buildAddon();
  writeFileSync(STAMP, lock);
} else if (purpose !== 'app' && !existsSync(ADDON)) {
  buildAddon();
}
run('npm run --silent build');
if (process.platform === 'linux' && (purpose === 'test' || purpose === 'bench')) ensureRigParts(ensureWine());
