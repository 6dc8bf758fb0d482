import type { BrowserWindow, Rectangle } from 'electron';

/** No title bar or border is thicker than this. */
const MAX_FRAME_PIXELS = 64;
const POLL_MS = 50;
const MAX_WAIT_MS = 5000;

/**
 * Sets the bounds that `getBounds` will then give. On X11, Electron may set the frame's corner and report the
 * content's, so a stored position would creep down by a title bar at each launch. The window manager's answer shows
 * the offset, and it is taken off once.
 */
export function placeWindow(window: BrowserWindow, wanted: Rectangle): void {
  const before = window.getBounds();
  window.setBounds(wanted);
  if (process.platform !== 'linux' || (before.x === wanted.x && before.y === wanted.y)) return;

  // The answer does not always come with a move event.
  const deadlineMs = performance.now() + MAX_WAIT_MS;
  const timer = setInterval(() => {
    if (window.isDestroyed() || window.isMaximized()) return clearInterval(timer);
    const { x, y, width, height } = window.getBounds();
    const [dx, dy] = [x - wanted.x, y - wanted.y];
    const hasAnswered = (dx !== 0 || dy !== 0) && width === wanted.width && height === wanted.height;
    if (hasAnswered || performance.now() > deadlineMs) clearInterval(timer);
    if (hasAnswered && [dx, dy].every((offset) => offset >= 0 && offset <= MAX_FRAME_PIXELS))
      window.setBounds({ ...wanted, x: wanted.x - dx, y: wanted.y - dy });
  }, POLL_MS);
}
