// The `electron` package holds no program, only a script that downloads one.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { codeOf, messageOf } from '../../errors.js';

const DOWNLOAD_MINUTES = 10;
/** Whatever is wrong with the network, the script says only "fetch failed". Node's HTTP client tells the cause. */
const RUN_SCRIPT = `
  require('node:diagnostics_channel').subscribe('undici:request:error', ({ request, error }) =>
    console.error(request.origin + ': ' + (error.message || error.code)));
  require(process.argv[1]);`;

/** The official build's executable, which is downloaded if need be. Throws the reason why there is none. */
export function officialElectron(appFolder: string, notify: (line: string) => void): string {
  const folder = packageFolder(appFolder);
  const present = executableIn(folder);
  if (present) return present;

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
  const { stderr, error, status, signal } = spawnSync(
    process.execPath,
    ['--eval', RUN_SCRIPT, join(folder, 'install.js')],
    { stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8', timeout: DOWNLOAD_MINUTES * 60_000 },
  );
  const downloaded = executableIn(folder);
  if (downloaded) return downloaded;
  if (codeOf(error) === 'ETIMEDOUT') throw new Error(`it took more than ${DOWNLOAD_MINUTES} minutes`);
  throw new Error(error ? messageOf(error) : gistOf(stderr) || `its script ended with ${signal ?? status}`);
}

function packageFolder(appFolder: string): string {
  try {
    return dirname(createRequire(join(appFolder, 'package.json')).resolve('electron/package.json'));
  } catch {
    throw new Error('the npm package "electron" is not installed');
  }
}

function executableIn(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt');
  const executable = existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8')) : '';
  return existsSync(executable) ? executable : undefined;
}

/** What a script printed, less its stack traces. */
function gistOf(printed: string): string {
  const lines = printed.split('\n').map((line) => line.trim());
  return [...new Set(lines.filter((line) => line && !line.startsWith('at ')))].join('; ');
}
