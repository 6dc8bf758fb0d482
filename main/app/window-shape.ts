// The window's size, and whether it stays on top, follow the interface's scale and the compact view.
import { screen, type BrowserWindow, type Rectangle } from 'electron';
import type { Display } from '../../ipc/preferences.js';
import type { WindowPlace } from '../state/settings.js';
import { watchNormalBounds } from './normal-bounds.js';
import type { Store } from './store.js';
import { isWayland, NOT_ON_TOP_NOTICE } from './wayland.js';
import { placeWindow } from './window-position.js';

/** At a scale of 100 %. */
export const FULL = { usual: [1040, 660], smallest: [900, 580] };
const COMPACT = { usual: [480, 220], smallest: [340, 150] };

export function shapeWindow(window: BrowserWindow, store: Store, place: WindowPlace | null): void {
  let shown = store.state.display;
  /** The content's size in the view that is not shown, at 100 %. */
  let otherSize = (shown.isCompact ? FULL : COMPACT).usual;
  let wasFullViewMaximized = false;
  const normalBounds = watchNormalBounds(window);

  /** The monitor that the window was on may be gone, or smaller. */
  const fit = ({ x, y, width, height }: Rectangle) => {
    const area = screen.getDisplayMatching({ x, y, width, height }).workArea;
    const [minWidth, minHeight] = outerSizeOf((shown.isCompact ? COMPACT : FULL).smallest);
    window.setMinimumSize(Math.min(minWidth, area.width), Math.min(minHeight, area.height));
    const size = {
      width: Math.min(area.width, Math.max(minWidth, width)),
      height: Math.min(area.height, Math.max(minHeight, height)),
    };
    placeWindow(window, {
      ...size,
      x: Math.max(area.x, Math.min(x, area.x + area.width - size.width)),
      y: Math.max(area.y, Math.min(y, area.y + area.height - size.height)),
    });
    window.setAlwaysOnTop(shown.isCompact);
  };
  const frameSize = () => window.getSize().map((length, i) => length - window.getContentSize()[i]);
  const outerSizeOf = (size: number[]) =>
    size.map((length, i) => Math.round((length * shown.zoomPercent) / 100) + frameSize()[i]);
  const resize = (size: number[]) => {
    const [width, height] = outerSizeOf(size);
    fit({ ...normalBounds(), width, height });
  };
  const zoom = () => window.webContents.setZoomFactor(shown.zoomPercent / 100);

  const change = (next: Display) => {
    const last = shown;
    shown = next;
    if (next.zoomPercent === last.zoomPercent && next.isCompact === last.isCompact) return;
    zoom();
    const { width, height } = normalBounds();
    const size = [width, height].map((length, i) => (100 * (length - frameSize()[i])) / last.zoomPercent);
    if (next.isCompact !== last.isCompact) switchView(size);
    else if (!window.isMaximized() && !window.isFullScreen()) resize(size);
  };
  const switchView = (leftSize: number[]) => {
    if (shown.isCompact) wasFullViewMaximized = window.isMaximized();
    if (shown.isCompact && isWayland()) store.notify('info', NOT_ON_TOP_NOTICE);
    window.setFullScreen(false);
    window.unmaximize();
    resize(otherSize);
    otherSize = leftSize;
    if (!shown.isCompact && wasFullViewMaximized) window.maximize();
  };

  if (place) fit(place);
  else resize((shown.isCompact ? COMPACT : FULL).usual);
  window.webContents.on('dom-ready', zoom);
  store.on('change', ({ display }) => display && change(display));
}
