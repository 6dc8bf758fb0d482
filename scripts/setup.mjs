// Gets a fresh clone ready: system packages, npm packages, and a build. It is plain JavaScript, typed by
// comments, because it runs before anything is installed. Usage: node scripts/setup.mjs app|dist|test|bench
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { ensureRigParts } from './rig-parts.mjs';
import { ensureSystemPackages, ensureWine } from './system-packages.mjs';

const STAMP = 'node_modules/.smolder-installed';

/** @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

const purpose = process.argv[2] ?? 'app';
ensureSystemPackages(purpose);
const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock) {
  run('npm run --silent build');
} else {
  // Its `prepare` step builds.
  run('npm ci --include=dev --loglevel=error');
  writeFileSync(STAMP, lock);
}
if (process.platform === 'linux' && (purpose === 'test' || purpose === 'bench')) ensureRigParts(ensureWine());
