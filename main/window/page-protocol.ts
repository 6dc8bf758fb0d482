// The page has an origin of its own. From `file://`, every file on the disk would count as the page's own.
import { protocol } from 'electron';
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { bundlePath } from '../bundles.js';

const SCHEME = 'smolder';
export const pageUrl = (host: string): string => `${SCHEME}://${host}/index.html`;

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
export function servePage(bundle: string, isKnownHost: (host: string) => boolean): void {
  const folder = bundlePath(bundle);
  protocol.handle(SCHEME, async ({ url }) => {
    const { host, pathname } = new URL(url);
    const name = (await readdir(folder)).find((file) => `/${file}` === pathname);
    if (!isKnownHost(host) || name === undefined) return new Response('Not found', { status: 404 });
    return new Response(await readFile(join(folder, name)), {
      headers: { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' },
    });
  });
}
