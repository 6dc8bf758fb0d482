import type { Link } from './link/link.js';

const LINGER_MS = 30_000;

/** Tests shorten it with `SMOLDER_EDITOR_LINGER_MS`. */
export function lingerMs({ SMOLDER_EDITOR_LINGER_MS }: NodeJS.ProcessEnv = process.env): number {
  const wantedMs = Number(SMOLDER_EDITOR_LINGER_MS);
  return wantedMs > 0 ? Math.min(wantedMs, LINGER_MS) : LINGER_MS;
}

/**
 * Keeps a hidden editor, and a process that shows none, for a while, so that opening one again is quick. Some hosts only hide
 * an editor that the user closes. Its plug-in connects again when it is next shown.
 */
export class Linger {
  private readonly shown = new Set<Link>();
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly onIdle: () => void,
    private readonly waitMs = lingerMs(),
  ) {
    this.expectEditor();
  }

  /** A plug-in has started the app, and is about to connect. */
  expectEditor(): void {
    this.endAfter(LINGER_MS);
  }

  /** It follows the host and not the window: a floating one that is minimised would open again if it were dropped. */
  watch(link: Link): void {
    let dropTimer: NodeJS.Timeout | undefined;
    this.shown.add(link);
    link.on('visible', (isVisible) => {
      if (isVisible) {
        clearTimeout(dropTimer);
        this.shown.add(link);
      } else if (this.shown.delete(link)) {
        dropTimer = setTimeout(() => link.close(), this.waitMs);
        this.endAfter(this.waitMs);
      }
    });
    link.on('close', () => {
      clearTimeout(dropTimer);
      if (this.shown.delete(link)) this.endAfter(this.waitMs);
    });
  }

  private endAfter(ms: number): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.shown.size === 0 && this.onIdle(), ms);
  }
}
