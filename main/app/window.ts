import { BrowserWindow } from 'electron';
import { bundlePath } from '../bundles.js';

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Smolder',
    width: 1040,
    height: 660,
    minWidth: 900,
    minHeight: 580,
    useContentSize: true,
    autoHideMenuBar: true,
    backgroundColor: '#141210',
    webPreferences: {
      preload: bundlePath('preload.js'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.session.setPermissionRequestHandler((_, _permission, grant) => grant(false));
  webContents.session.setPermissionCheckHandler(() => false);
  // Spell checking would fetch a dictionary, and the app makes no network request.
  webContents.session.setSpellCheckerLanguages([]);
  void window.loadFile(bundlePath('renderer/index.html'));
  return window;
}
