import { contextBridge, ipcRenderer } from 'electron';
import type { Commands } from './bridge.js';

/** For a preload. It gives the page the commands and events of one contract, and no other channel. */
export function exposeBridge(commands: Commands, events: readonly string[], extras: object = {}): void {
  const calls = Object.keys(commands).map(
    (command) => [command, (payload: unknown) => ipcRenderer.invoke(command, payload)] as const,
  );
  const on = (event: string, listener: (payload: unknown) => void) => {
    if (events.includes(event)) ipcRenderer.on(event, (_, payload: unknown) => listener(payload));
  };
  contextBridge.exposeInMainWorld('smolder', { ...Object.fromEntries(calls), on, ...extras });
}
