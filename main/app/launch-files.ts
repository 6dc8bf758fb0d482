// Files that the system asks the app to open: on its command line, or through macOS's event.
import { app } from 'electron';
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';

let waiting = fileIn(process.argv, process.cwd());
let deliver = (path: string): void => void (waiting = path);

// macOS may send this before the app is ready, so it is listened for from the start.
app.on('open-file', (event, path) => {
  event.preventDefault();
  deliver(path);
});

/** The last argument that is neither a switch nor the app's own folder. */
function fileIn(argv: string[], cwd: string): string | undefined {
  const isApp = (path: string) => existsSync(path) && realpathSync(path) === realpathSync(app.getAppPath());
  return argv
    .slice(1)
    .filter((arg) => !arg.startsWith('-'))
    .map((arg) => resolve(cwd, arg))
    .findLast((path) => !isApp(path));
}

export function onFileToOpen(listener: (path: string) => void): void {
  deliver = listener;
  if (waiting) listener(waiting);
}
