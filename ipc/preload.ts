import { contextBridge, ipcRenderer } from 'electron';
import { COMMANDS, EVENTS, type Bridge } from './contract.js';

const commands = Object.keys(COMMANDS).map(
  (command) => [command, (payload: unknown) => ipcRenderer.invoke(command, payload)] as const,
);

const on: Bridge['on'] = (event, listener) => {
  if (EVENTS.includes(event))
    ipcRenderer.on(event, (_, payload: Parameters<typeof listener>[0]) => listener(payload));
};

contextBridge.exposeInMainWorld('smolder', { ...Object.fromEntries(commands), on });
