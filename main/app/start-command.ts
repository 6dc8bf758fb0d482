import { app } from 'electron';
import { rememberApp } from '../editor/link/app-command.js';
import { messageOf } from '../errors.js';
import { isAppImage } from '../window/appimage.js';
import type { Store } from './store.js';

/** What a runtime may need in order to start at all. Other switches were meant for this start only. */
const KEPT_SWITCHES = ['--no-sandbox', '--disable-gpu'];

function startCommand(): string[] {
  // Its program is on a mount that goes when it ends, and its launcher chooses the switches.
  if (isAppImage() && process.env.APPIMAGE) return [process.env.APPIMAGE];
  const folder = process.defaultApp ? [app.getAppPath()] : [];
  return [process.execPath, ...folder, ...KEPT_SWITCHES.filter((name) => process.argv.includes(name))];
}

/** Tells the plug-in how to start this app as its editor. */
export function rememberStartCommand(store: Store): void {
  try {
    rememberApp(startCommand());
  } catch (error) {
    store.notify('warning', `The plug-in may not find this app for its window: ${messageOf(error)}.`);
  }
}
