import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { COMMANDS, EVENTS, type Bridge } from './contract.js';

const commands = Object.keys(COMMANDS).map(
  (command) => [command, (payload: unknown) => ipcRenderer.invoke(command, payload)] as const,
);

const on: Bridge['on'] = (event, listener) => {
  if (EVENTS.includes(event))
    ipcRenderer.on(event, (_, payload: Parameters<typeof listener>[0]) => listener(payload));
};

// Electron has `webUtils` from version 29, and `File.path` before 32.
const pathOf: Bridge['pathOf'] = (file) =>
  webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path;

contextBridge.exposeInMainWorld('smolder', { ...Object.fromEntries(commands), on, pathOf });
