import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder } from '../../state/folders.js';

/** Tells the plug-in how to start the app: a program and its arguments, one a line. The plug-in adds `--editor`. */
export function rememberApp(command: readonly string[]): void {
  const path = join(dataFolder(), 'app-command.txt');
  mkdirSync(dataFolder(), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, command.map((word) => `${word}\n`).join(''));
  renameSync(`${path}.${process.pid}`, path);
}
