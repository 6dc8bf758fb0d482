// An editor's window: inside the host's, where the plug-in places and sizes it, or floating.
import { screen, type BrowserWindow } from 'electron';
import { once } from 'node:events';
import { clamp } from '../../dsp/core/math.js';
import type { EditorHandlers } from '../../ipc/editor/contract.js';
import { createPageWindow, onVisibilityChange } from '../window/page-window.js';
import type { Link } from './link/link.js';
import { EDITOR_SIZE, type FromPlugin } from './link/messages.js';
import type { EditorStore } from './store.js';

const MAX_PAGE_PIXELS = 8192;
/** The longest wait for the keyboard. A menu is then opened without it. */
const FOCUS_WAIT_MS = 200;
/** A floating window tells its size once the user has paused, so that a late answer does not fight the drag. */
const RESIZE_PAUSE_MS = 200;

type Size = [width: number, height: number];

const scaled = ([width, height]: readonly number[], factor: number): Size => [
  Math.round(width * factor),
  Math.round(height * factor),
];

const withinLimits = ([width, height]: Size): Size => [
  clamp(width, EDITOR_SIZE.least[0], MAX_PAGE_PIXELS),
  clamp(height, EDITOR_SIZE.least[1], MAX_PAGE_PIXELS),
];

/**
 * Chromium scales by the desktop's factor, and the zoom makes up the rest of the host's. A floating window is never smaller
 * than the desktop's other windows.
 */
function zoomFor(scale: number, isEmbedded: boolean): number {
  const zoom = scale / screen.getPrimaryDisplay().scaleFactor;
  return isEmbedded ? zoom : Math.max(1, zoom);
}

export function openEditorWindow(
  link: Link,
  store: EditorStore,
  ...[kind, pageWidth, pageHeight, scale]: FromPlugin['open']
): { window: BrowserWindow; handlers: Pick<EditorHandlers, 'holdKeyboard' | 'passSpace' | 'askForSize'> } {
  const isEmbedded = kind === 'embedded';
  store.set({ isEmbedded });
  let zoom = zoomFor(scale, isEmbedded);
  const [width, height] = scaled([pageWidth, pageHeight], zoom);
  const window = createPageWindow('editor-preload.js', [], {
    width,
    height,
    // A frameless window that can be resized takes the pointer at its edges.
    ...(isEmbedded && {
      frame: false,
      resizable: false,
      hasShadow: false,
      roundedCorners: false,
      skipTaskbar: true,
    }),
  });
  const applyZoom = () => window.webContents.setZoomFactor(zoom);
  window.webContents.on('did-navigate', applyZoom).on('dom-ready', applyZoom);
  link.on('size', (_width, _height, nextScale) => {
    zoom = zoomFor(nextScale, isEmbedded);
    applyZoom();
  });
  link.on('close', () => window.isDestroyed() || window.destroy());
  window.on('closed', () => link.close());
  if (isEmbedded) embed(window, link, store);
  else float(window, link, store, () => zoom);
  link.send('window', process.platform === 'linux' ? window.getNativeWindowHandle().readUInt32LE(0) : 0);

  let hasKeyboard = false;
  const holdKeyboard = async (isWanted: boolean) => {
    if (!isEmbedded || isWanted === hasKeyboard) return;
    hasKeyboard = isWanted;
    link.send('focus', isWanted ? 1 : 0);
    if (isWanted)
      await once(window, 'focus', { signal: AbortSignal.timeout(FOCUS_WAIT_MS) }).catch(() => undefined);
  };
  link.on('blur', () => (hasKeyboard = false));
  window.webContents.on('render-process-gone', () => void holdKeyboard(false));

  return {
    window,
    handlers: {
      holdKeyboard,
      passSpace: () => link.send('space'),
      askForSize: (size) => link.send('resize', ...withinLimits([size.width, size.height])),
    },
  };
}

function embed(window: BrowserWindow, link: Link, store: EditorStore): void {
  // Inside another window, Chromium reports a loss of focus whenever the pointer leaves, which would close a value's field.
  const { debugger: devTools } = window.webContents;
  devTools.attach();
  window.webContents.on('dom-ready', () => {
    devTools
      .sendCommand('Emulation.setFocusEmulationEnabled', { enabled: true })
      .catch((error) => window.isDestroyed() || console.error(error));
  });
  // It stays blank if it is shown before the plug-in has put it in its place.
  link.on('show', () => {
    window.showInactive();
    store.set({ isVisible: true });
  });
  link.on('visible', (isVisible) => store.set({ isVisible }));
}

function float(window: BrowserWindow, link: Link, store: EditorStore, zoom: () => number): void {
  const showTitle = ({ trackName } = store.state) =>
    window.setTitle(trackName ? `${trackName} – Smolder` : 'Smolder');
  showTitle();
  store.on('change', ({ trackName }) => trackName !== undefined && showTitle());
  window.on('page-title-updated', (event) => event.preventDefault());

  const limitSize = () => {
    const [outer, inner] = [window.getSize(), window.getContentSize()];
    const [width, height] = scaled(EDITOR_SIZE.least, zoom());
    window.setMinimumSize(width + outer[0] - inner[0], height + outer[1] - inner[1]);
  };
  const pageSize = () => withinLimits(scaled(window.getContentSize(), 1 / zoom()));
  let known = pageSize();
  let pause: NodeJS.Timeout | undefined;
  const tellSize = () => {
    clearTimeout(pause);
    if (!window.isDestroyed() && pageSize().join() !== known.join())
      link.send('resize', ...(known = pageSize()));
  };
  limitSize();
  window.on('resize', () => {
    clearTimeout(pause);
    pause = setTimeout(tellSize, RESIZE_PAUSE_MS);
  });
  link.on('size', (width, height) => {
    known = [width, height];
    limitSize();
    if (pageSize().join() !== known.join()) window.setContentSize(...scaled(known, zoom()));
  });

  const raise = () => {
    if (window.isMinimized()) window.restore();
    window.show();
    store.set({ isVisible: true });
  };
  link.on('show', raise).on('raise', raise);
  onVisibilityChange(window, (isVisible) => store.set({ isVisible }));
  window.on('close', () => {
    tellSize();
    link.send('closed');
  });
}
