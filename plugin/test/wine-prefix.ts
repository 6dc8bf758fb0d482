import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { rigPart } from '../../rigs/parts.js';

export const inWine = (path) => `Z:${path.replaceAll('/', '\\')}`;

/** A prefix for this test alone, with its own server, desktop, registry and programs. Only Windows' own folder is shared. */
export function privatePrefix(folder) {
  const filter = (path) => !/(drive_c\/windows|wineserver)$/.test(path);
  mkdirSync(folder, { recursive: true });
  cpSync(rigPart('wine-prefix'), folder, { recursive: true, verbatimSymlinks: true, filter });
  symlinkSync(rigPart('wine-prefix', 'drive_c', 'windows'), join(folder, 'drive_c', 'windows'));
  onTestFinished(() => void spawnSync('wineserver', ['-k'], { env: { ...process.env, WINEPREFIX: folder } }));
  return { WINEPREFIX: folder };
}
