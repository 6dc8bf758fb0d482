import { ipcMain, type BrowserWindow } from 'electron';
import * as v from 'valibot';
import { COMMANDS, type Command, type Events, type Handlers } from '../../ipc/contract.js';
import { messageOf } from '../errors.js';
import type { Store } from '../app/store.js';

/** Serves the contract to one window. No handler sees a payload that has not passed its schema. */
export function serve(window: BrowserWindow, handlers: Handlers, store: Store): void {
  for (const command of Object.keys(COMMANDS) as Command[]) {
    ipcMain.handle(command, async (event, payload: unknown) => {
      if (window.isDestroyed() || event.senderFrame !== window.webContents.mainFrame)
        throw new Error(`${command}: not from the app's window`);
      const checked = v.safeParse(COMMANDS[command], payload);
      if (!checked.success) throw new Error(`${command}: ${v.summarize(checked.issues)}`);
      store.dismiss((notice) => notice.command === command);
      try {
        return await (handlers[command] as (payload: unknown) => unknown)(checked.output);
      } catch (error) {
        return store.notify('error', messageOf(error), command);
      }
    });
  }
}

export function send<E extends keyof Events>(window: BrowserWindow, event: E, payload: Events[E]): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed()) window.webContents.send(event, payload);
}
