import type { BrowserWindow } from 'electron';

const CHECK_MS = 500;
/** Checks are counted, and not the time, so that a pause of this whole process does not count against the page. */
const MISSED_CHECKS = { stalled: 4, hung: 12 };

/** Calls `onStall` when the page has not answered for 2 s, and kills it after 6 s. Chromium notices only after 15 s of input. */
export function killPageOnHang(window: BrowserWindow, onStall: () => void): void {
  const page = window.webContents;
  let timer: NodeJS.Timeout | undefined;
  let missed = 0;

  const check = () => {
    if (missed++ === 0)
      page.executeJavaScript('0').then(
        () => (missed = 0),
        () => undefined,
      );
    if (missed === MISSED_CHECKS.stalled) onStall();
    if (missed !== MISSED_CHECKS.hung) return;
    // `forcefullyCrashRenderer` only asks the renderer, and one that is stopped does not hear it.
    const pid = page.getOSProcessId();
    if (pid > 0) process.kill(pid, 'SIGKILL');
  };
  const stop = () => clearInterval(timer);
  page.on('did-finish-load', () => {
    stop();
    missed = 0;
    timer = setInterval(check, CHECK_MS);
  });
  page.on('render-process-gone', stop);
  window.on('closed', stop);
}
