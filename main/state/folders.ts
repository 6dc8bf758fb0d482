import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where settings, presets and logs live. The app and the command line agree on it without Electron. */
export function dataFolder(): string {
  const { SMOLDER_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (SMOLDER_HOME) return resolve(SMOLDER_HOME);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Smolder');
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Smolder');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Smolder');
}
