import { webUtils } from 'electron';
import { COMMANDS, EVENTS, type Bridge } from './contract.js';
import { exposeBridge } from './expose.js';

// Electron has `webUtils` from version 29, and `File.path` before 32.
const pathOf: Bridge['pathOf'] = (file) =>
  webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path;

exposeBridge(COMMANDS, EVENTS, { pathOf });
