// Where the editor process listens. plugin/editor/ works out the same address.
import { once } from 'node:events';
import { lstatSync, mkdirSync, rmSync } from 'node:fs';
import { createServer, type Server } from 'node:net';
import { dirname, join } from 'node:path';
import { Link } from './link.js';

const plain = (text = ''): string => text.replace(/[^A-Za-z0-9]/g, '');

/** On X11 there is one for each display, since a process has its windows on one. */
export function linkAddress({ USERNAME, XDG_RUNTIME_DIR, DISPLAY }: NodeJS.ProcessEnv = process.env): string {
  if (process.platform === 'win32')
    return `\\\\.\\pipe\\smolder-editor-${Buffer.from(USERNAME ?? '', 'utf16le').toString('hex')}`;
  return join(
    XDG_RUNTIME_DIR || '/tmp',
    `smolder-${process.getuid!()}`,
    `editor${process.platform === 'darwin' ? '' : plain(DISPLAY)}`,
  );
}

function makePrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== process.getuid!() || (stats.mode & 0o077) !== 0)
    throw new Error(`${folder} is not a folder that only you can enter.`);
}

/**
 * Calls `onLink` for each plug-in of this version, before any of its messages. The caller must be the only process for this
 * address, since a socket that is there is taken to be left over.
 */
export async function serveEditors(onLink: (link: Link) => void, address = linkAddress()): Promise<Server> {
  if (process.platform !== 'win32') {
    makePrivateFolder(dirname(address));
    rmSync(address, { force: true });
  }
  const server = createServer((socket) => {
    const link = new Link(socket);
    link.once('greeted', () => onLink(link));
  }).listen(address);
  await once(server, 'listening');
  return server;
}
