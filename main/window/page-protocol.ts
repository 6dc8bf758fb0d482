// The page has an origin of its own. From `file://`, every file on the disk would count as the page's own.
import { protocol } from 'electron';
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { bundlePath } from '../bundles.js';

const SCHEME = 'smolder';
const HOST = 'app';
export const PAGE_URL = `${SCHEME}://${HOST}/index.html`;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.woff2': 'font/woff2',
};

/** Call it before the app is ready. Web MIDI is given only to a secure origin. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** Call it once the app is ready. A name is looked up in the folder's list, so no path can lead out of it. */
export function servePage(): void {
  const folder = bundlePath('renderer');
  protocol.handle(SCHEME, async ({ url }) => {
    const { host, pathname } = new URL(url);
    const name = (await readdir(folder)).find((file) => `/${file}` === pathname);
    if (host !== HOST || name === undefined) return new Response('Not found', { status: 404 });
    return new Response(await readFile(join(folder, name)), {
      headers: { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' },
    });
  });
}
