import type { BrowserWindow } from 'electron';
import type { WindowPlace } from '../state/settings.js';
import { pageUrl } from '../window/page-protocol.js';
import { createPageWindow } from '../window/page-window.js';
import type { Store } from './store.js';
import { FULL, shapeWindow } from './window-shape.js';

/** Chromium asks for both, even where a page wants no system-exclusive messages. */
const GRANTED = ['midi', 'midiSysex'];

export const PAGE_HOST = 'app';

export function createWindow(store: Store, place: WindowPlace | null): BrowserWindow {
  const window = createPageWindow('preload.js', GRANTED, { width: FULL.usual[0], height: FULL.usual[1] });
  shapeWindow(window, store, place);
  window.show();
  if (place?.isMaximized) window.maximize();
  void window.loadURL(pageUrl(PAGE_HOST));
  return window;
}
