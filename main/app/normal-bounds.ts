import type { BrowserWindow, Rectangle } from 'electron';

/**
 * Returns a function that gives the window's bounds when it is neither maximised nor full screen. On Linux, Electron 41
 * loses them if it was the window manager that maximised the window, so the last ones are kept here.
 */
export function watchNormalBounds(window: BrowserWindow): () => Rectangle {
  let bounds = window.getNormalBounds();
  const update = () => {
    const mayBeLost = process.platform === 'linux' && (window.isMaximized() || window.isFullScreen());
    if (!mayBeLost) bounds = window.getNormalBounds();
    return bounds;
  };
  window.on('move', update).on('resize', update).on('show', update);
  return update;
}
