import { BrowserWindow, type WebContents } from 'electron';
import { bundlePath } from '../bundles.js';
import type { WindowPlace } from '../state/settings.js';
import { PAGE_URL } from '../window/page-protocol.js';
import type { Store } from './store.js';
import { FULL, shapeWindow } from './window-shape.js';

/** Chromium asks for both, even where a page wants no system-exclusive messages. */
const GRANTED = new Set(['midi', 'midiSysex']);

const MAX_RELOAD_DELAY_MS = 15_000;

export function createWindow(store: Store, place: WindowPlace | null): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Smolder',
    icon: bundlePath('icon.png'),
    width: FULL.usual[0],
    height: FULL.usual[1],
    useContentSize: true,
    // It is placed first, so that it does not appear elsewhere and jump.
    show: false,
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
  shapeWindow(window, store, place);
  window.show();
  if (place?.isMaximized) window.maximize();
  restrictPage(window.webContents);
  void window.loadURL(PAGE_URL);
  return window;
}

function restrictPage(page: WebContents): void {
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-navigate', (event) => event.preventDefault());
  page.session.setPermissionRequestHandler((_, permission, grant) => grant(GRANTED.has(permission)));
  page.session.setPermissionCheckHandler((_, permission) => GRANTED.has(permission));
  // Spell checking would fetch a dictionary, and the app makes no network request.
  page.session.setSpellCheckerLanguages([]);
}

export function onVisibilityChange(window: BrowserWindow, listener: (isVisible: boolean) => void): void {
  const [hidden, shown] = [() => listener(false), () => listener(true)];
  window.on('hide', hidden).on('minimize', hidden).on('show', shown).on('restore', shown);
}

/** Brings the page back after a crash: at once the first time, and more slowly if it keeps happening. */
export function reloadOnCrash(window: BrowserWindow, report: (reason: string) => void): void {
  let delayMs = 0;
  let lastCrashMs = -Infinity;
  window.webContents.on('render-process-gone', (_, { reason }) => {
    delayMs =
      performance.now() - lastCrashMs > 2 * MAX_RELOAD_DELAY_MS
        ? 100
        : Math.min(MAX_RELOAD_DELAY_MS, 2 * delayMs);
    lastCrashMs = performance.now();
    report(reason);
    setTimeout(() => window.isDestroyed() || window.reload(), delayMs);
  });
}
