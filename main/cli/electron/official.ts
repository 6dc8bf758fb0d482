// The `electron` package holds no program, only a script that downloads one.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { NotInstalledError, run, type Notify } from './download.js';

/** Whatever is wrong with the network, the script says only "fetch failed". Node's HTTP client tells the cause. */
const RUN_SCRIPT = `
  require('node:diagnostics_channel').subscribe('undici:request:error', ({ request, error }) =>
    console.error(request.origin + ': ' + (error.message || error.code)));
  require(process.argv[1]);`;

/** The official build's executable, if it has been downloaded. Throws if its npm package is missing. */
export function findOfficial(appFolder: string): string | undefined {
  const folder = packageFolder(appFolder);
  const pointer = join(folder, 'path.txt');
  const executable = existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8')) : '';
  return existsSync(executable) ? executable : undefined;
}

/** Gives the official build's executable, or throws the reason why there is none. */
export function downloadOfficial(appFolder: string, notify: Notify): string {
  const folder = packageFolder(appFolder);
  const { version, engines } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    version: string;
    engines?: { node?: string };
  };
  const { node } = process.versions;
  const leastNode = engines?.node?.match(/\d+(\.\d+)?/)?.[0] ?? '0';
  if (node.localeCompare(leastNode, 'en', { numeric: true }) < 0)
    notify(
      `Downloading Electron ${version} needs Node ${leastNode} or later, and this is Node ${node}. It is tried all the same.`,
    );
  notify(`Downloading Electron ${version}…`);
  run(process.execPath, ['--eval', RUN_SCRIPT, join(folder, 'install.js')]);
  const downloaded = findOfficial(appFolder);
  if (!downloaded) throw new Error('its script ended without a download');
  return downloaded;
}

function packageFolder(appFolder: string): string {
  try {
    return dirname(createRequire(join(appFolder, 'package.json')).resolve('electron/package.json'));
  } catch {
    throw new NotInstalledError('the npm package "electron" is not installed');
  }
}
