import type { BrowserWindow } from 'electron';
import * as v from 'valibot';
import type { Commands } from '../../ipc/bridge.js';
import { messageOf } from '../errors.js';
import type { EffectStore } from './store.js';

/** Serves a contract to one window, and to no other. No handler sees a payload that has not passed its schema. */
export function serve<C extends Commands>(
  window: BrowserWindow,
  commands: C,
  handlers: { [K in keyof C]: (payload: v.InferOutput<C[K]>) => unknown },
  store: EffectStore,
): void {
  for (const [command, schema] of Object.entries(commands)) {
    window.webContents.ipc.handle(command, async (event, payload: unknown) => {
      if (window.isDestroyed() || event.senderFrame !== window.webContents.mainFrame)
        throw new Error(`${command}: not from the app's window`);
      const checked = v.safeParse(schema, payload);
      if (!checked.success) throw new Error(`${command}: ${v.summarize(checked.issues)}`);
      store.dismiss((notice) => notice.command === command);
      try {
        return await handlers[command](checked.output);
      } catch (error) {
        return store.notify('error', messageOf(error), command);
      }
    });
  }
}

export type Send<Events> = <E extends keyof Events & string>(
  window: BrowserWindow,
  event: E,
  payload: Events[E],
) => void;

/** Each contract narrows it to its own events, as a `Send`. */
export function sendEvent(window: BrowserWindow, event: string, payload: unknown): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed()) window.webContents.send(event, payload);
}
