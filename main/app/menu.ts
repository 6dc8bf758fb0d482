import { app, Menu, type MenuItemConstructorOptions } from 'electron';
import { ACTIONS, type Action } from '../../ipc/actions.js';
import { bundlePath } from '../bundles.js';

const SEPARATOR = { type: 'separator' } as const;
const roles = (...names: MenuItemConstructorOptions['role'][]): MenuItemConstructorOptions[] =>
  names.map((role) => ({ role }));

export function installMenu(perform: (action: Action) => void, copyDiagnostics: () => void): void {
  // The page handles the keys, since it knows when the user is typing. The menu only shows them.
  const items = (...actions: Action[]): MenuItemConstructorOptions[] =>
    actions.map((id) => ({
      id,
      label: ACTIONS[id].label,
      accelerator: `CmdOrCtrl+${ACTIONS[id].key}`,
      registerAccelerator: false,
      click: () => perform(id),
    }));
  const isMac = process.platform === 'darwin';

  // Left alone, About is empty on Linux, and elsewhere describes Electron unless the app is packed.
  app.setAboutPanelOptions({
    applicationName: app.getName(),
    applicationVersion: app.getVersion(),
    iconPath: bundlePath('icon.png'),
  });

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? roles('appMenu') : []),
      {
        label: '&File',
        submenu: [
          ...items('open', 'exportAudio', 'exportEnvelope', 'record'),
          SEPARATOR,
          ...items('audioSettings'),
          SEPARATOR,
          ...roles(isMac ? 'close' : 'quit'),
        ],
      },
      {
        label: '&Edit',
        submenu: [...items('undo', 'redo'), SEPARATOR, ...roles('cut', 'copy', 'paste', 'selectAll')],
      },
      {
        label: '&Sound',
        submenu: [
          ...items('browsePresets', 'savePreset', 'previousPreset', 'nextPreset'),
          SEPARATOR,
          ...items('switchSlot', 'copySlot'),
          SEPARATOR,
          ...items('bypass', 'mute', 'midiLearn'),
        ],
      },
      {
        label: '&View',
        submenu: [
          ...items('freeze', 'fillWindow', 'compact'),
          SEPARATOR,
          ...items('zoomIn', 'zoomOut', 'zoomReset'),
          SEPARATOR,
          ...roles('togglefullscreen', 'minimize'),
        ],
      },
      {
        label: '&Help',
        role: 'help',
        submenu: [
          { id: 'copyDiagnostics', label: 'Copy Diagnostics', click: copyDiagnostics },
          ...roles('about'),
        ],
      },
    ]),
  );
}
