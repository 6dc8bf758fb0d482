// The editor process. It shows a window for each plug-in that asks, and opens no audio device.
import { app, Menu } from 'electron';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { messageOf } from '../errors.js';
import { dataFolder } from '../state/folders.js';
import { mayOpenWindow } from '../window/appimage.js';
import { reduceMemoryUse } from '../window/memory.js';
import { declarePageScheme, servePage } from '../window/page-protocol.js';
import { startEditor } from './editor.js';
import { Linger } from './linger.js';
import { linkAddress, serveEditors } from './link/server.js';

// Chromium allows one process for each profile, so a profile for each address gives each address one server.
const profile = createHash('sha256').update(linkAddress()).digest('hex').slice(0, 12);
app.setPath('userData', join(dataFolder(), 'editor-chromium', profile));
// Electron would show a dialog that blocks every editor.
process.on('uncaughtException', console.error).on('unhandledRejection', console.error);
reduceMemoryUse();
declarePageScheme();
Menu.setApplicationMenu(null);
if (app.requestSingleInstanceLock())
  start().catch((error: unknown) => {
    console.error(`smolder: ${messageOf(error)}`);
    app.exit(1);
  });
else app.exit(0);

async function start(): Promise<void> {
  // With no listener, Electron quits as the last window closes.
  app.on('window-all-closed', () => undefined);
  await app.whenReady();
  if (!(await mayOpenWindow())) return app.exit(1);
  app.dock?.hide();

  // Chromium keeps one zoom for each host name, and a crash takes all of a site's pages. So each editor has its own.
  const pageHosts = new Set<string>();
  servePage('editor', (host) => pageHosts.has(host));
  const server = await serveEditors((link) => {
    let number = 1;
    while (pageHosts.has(`editor-${number}`)) number++;
    const pageHost = `editor-${number}`;
    pageHosts.add(pageHost);
    link.on('close', () => pageHosts.delete(pageHost));
    linger.watch(link);
    startEditor(link, pageHost);
  });
  const linger = new Linger(() => {
    server.close();
    app.releaseSingleInstanceLock();
    app.exit(0);
  });
  app.on('second-instance', () => linger.expectEditor());
}
