// The second half of `npm run dev`: it runs the app, and rebuilds and restarts it whenever a source file changes.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { resolve } from 'node:path';
import { resolveElectron } from '../main/cli/electron/resolve.js';

const FOLDERS = ['assets', 'dsp', 'ipc', 'main', 'renderer'];
/** The build writes the first, and the app holds none of the second. */
const IGNORED = /binary\.ts$|\.test\.ts$/;
/** An editor saves in several steps. */
const SETTLING_MS = 200;

const { executable, args } = resolveElectron(resolve('.'), console.error);
// Its own settings, and so its own lock: it runs beside an installed Smolder, and cannot damage that one's.
const env = { SMOLDER_HOME: resolve('.cache', 'dev-home'), ...process.env };
let app: ChildProcess | undefined;
let queue = Promise.resolve();
let timer: NodeJS.Timeout | undefined;

function start(): void {
  app = spawn(executable, [...args, ...process.argv.slice(2)], { env, stdio: 'inherit' });
  app.on('exit', () => (app = undefined));
}

async function rebuild(): Promise<void> {
  if (app?.kill()) await once(app, 'exit');
  const { status } = spawnSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
  console.error(status === 0 ? 'Rebuilt.' : 'The build failed. The app starts again once it passes.');
  if (status === 0) start();
}

for (const folder of FOLDERS) {
  watch(folder, { recursive: true }, (_, name) => {
    if (IGNORED.test(name ?? '')) return;
    clearTimeout(timer);
    timer = setTimeout(() => void (queue = queue.then(rebuild)), SETTLING_MS);
  });
}
process.on('exit', () => app?.kill()).on('SIGTERM', () => process.exit());
start();
