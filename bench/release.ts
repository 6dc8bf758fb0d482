import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { resolveElectron, type ElectronCommand } from '../main/cli/electron/resolve.js';

export const RELEASE = { version: '1.2.0', commit: '57e558f' };

/** The folder of the last release, built from git with the checkout's packages. */
export function builtRelease(): string {
  const folder = resolve('.cache', `release-${RELEASE.commit}`);
  if (existsSync(`${folder}/dist/types`)) return folder;
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x', '-C', folder], {
    input: execSync(`git archive ${RELEASE.commit}`, { maxBuffer: 2 ** 28 }),
  });
  if (!existsSync(`${folder}/node_modules`)) symlinkSync(resolve('node_modules'), `${folder}/node_modules`);
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: folder, stdio: 'inherit' });
  return folder;
}

/** The last release and the checkout, and the way to start each as an app. */
export const bothApps = (): { name: string; command: ElectronCommand }[] => [
  { name: `Release ${RELEASE.version}`, command: resolveElectron(builtRelease(), console.error) },
  { name: 'The app', command: resolveElectron(resolve('.'), console.error) },
];
