// Files that the system asks the app to open: on its command line, on that of a second launch, or through macOS's event.
import { app } from 'electron';
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

let waiting = fileIn(process.argv, process.cwd());
let deliver = (path: string): void => void (waiting = path);

// macOS may send this before the app is ready, so it is listened for from the start.
app.on('open-file', (event, path) => {
  event.preventDefault();
  deliver(path);
});

/** A Linux file manager may give a file as a URL. */
function pathOf(arg: string, cwd: string): string {
  try {
    return fileURLToPath(arg);
  } catch {
    return resolve(cwd, arg);
  }
}

/** The last argument that is neither a switch nor the app's own folder. */
function fileIn(argv: string[], cwd: string): string | undefined {
  const isApp = (path: string) => existsSync(path) && realpathSync(path) === realpathSync(app.getAppPath());
  return argv
    .slice(1)
    .filter((arg) => !arg.startsWith('-'))
    .map((arg) => pathOf(arg, cwd))
    .findLast((path) => !isApp(path));
}

/** False if the app is running already. That instance then gets this one's file. */
export function claimSingleInstance(): boolean {
  app.on('second-instance', (_event, _argv, _cwd, data) => {
    const { path } = (data ?? {}) as { path?: unknown };
    if (typeof path === 'string') deliver(path);
  });
  return app.requestSingleInstanceLock({ path: waiting });
}

export function onFileToOpen(listener: (path: string) => void): void {
  deliver = listener;
  if (waiting) listener(waiting);
}
