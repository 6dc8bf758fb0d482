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
import { linkAddress, serveEditors } from './link/server.js';

/** An editor that is opened again within this time finds the process running. */
const LINGER_MS = 30_000;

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
    link.on('close', () => {
      pageHosts.delete(pageHost);
      idle.refresh();
    });
    startEditor(link, pageHost);
  });
  const idle = setTimeout(() => {
    if (pageHosts.size > 0) return;
    server.close();
    app.releaseSingleInstanceLock();
    app.exit(0);
  }, LINGER_MS);
  // The plug-in that started the other process is about to connect.
  app.on('second-instance', () => idle.refresh());
}
