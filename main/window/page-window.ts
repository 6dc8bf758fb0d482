import { BrowserWindow, type BrowserWindowConstructorOptions, type WebContents } from 'electron';
import { bundlePath } from '../bundles.js';

const MAX_RELOAD_DELAY_MS = 15_000;

/** A sandboxed window whose page has only the `granted` permissions. It is hidden, so that it can be placed first. */
export function createPageWindow(
  preload: string,
  granted: readonly string[],
  shape: Omit<BrowserWindowConstructorOptions, 'webPreferences'>,
): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Smolder',
    icon: bundlePath('icon.png'),
    useContentSize: true,
    show: false,
    autoHideMenuBar: true,
    backgroundColor: '#141210',
    ...shape,
    webPreferences: {
      preload: bundlePath(preload),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  restrictPage(window.webContents, granted);
  return window;
}

function restrictPage(page: WebContents, granted: readonly string[]): void {
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-navigate', (event) => event.preventDefault());
  page.session.setPermissionRequestHandler((_, permission, grant) => grant(granted.includes(permission)));
  page.session.setPermissionCheckHandler((_, permission) => granted.includes(permission));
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
