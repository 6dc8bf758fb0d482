import { BrowserWindow, screen, type Rectangle, type WebContents } from 'electron';
import { bundlePath } from '../bundles.js';
import type { WindowPlace } from '../state/settings.js';
import { PAGE_URL } from './page-protocol.js';

/** Chromium asks for both, even where a page wants no system-exclusive messages. */
const GRANTED = new Set(['midi', 'midiSysex']);
const SMALLEST = { width: 900, height: 580 };

const MOST_REVIVAL_DELAY_MS = 15_000;

export function createWindow(place: WindowPlace | null): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Smolder',
    icon: bundlePath('icon.png'),
    width: 1040,
    height: 660,
    minWidth: SMALLEST.width,
    minHeight: SMALLEST.height,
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
  if (place) window.setBounds(ontoScreen(place));
  if (place?.isMaximized) window.maximize();
  confine(window.webContents);
  void window.loadURL(PAGE_URL);
  return window;
}

/** The monitor that the window was on may be gone, or smaller. */
function ontoScreen(place: Rectangle): Rectangle {
  const area = screen.getDisplayMatching(place).workArea;
  const width = Math.max(SMALLEST.width, Math.min(place.width, area.width));
  const height = Math.max(SMALLEST.height, Math.min(place.height, area.height));
  return {
    width,
    height,
    x: Math.max(area.x, Math.min(place.x, area.x + area.width - width)),
    y: Math.max(area.y, Math.min(place.y, area.y + area.height - height)),
  };
}

function confine(page: WebContents): void {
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
export function reviveOnCrash(window: BrowserWindow, report: (reason: string) => void): void {
  let delayMs = 0;
  let lastCrashMs = -Infinity;
  window.webContents.on('render-process-gone', (_, { reason }) => {
    delayMs =
      performance.now() - lastCrashMs > 2 * MOST_REVIVAL_DELAY_MS
        ? 100
        : Math.min(MOST_REVIVAL_DELAY_MS, 2 * delayMs);
    lastCrashMs = performance.now();
    report(reason);
    setTimeout(() => window.isDestroyed() || window.reload(), delayMs);
  });
}
