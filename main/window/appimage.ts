import { app, dialog } from 'electron';

/** Other AppImages hand `APPDIR` down to whatever they start, so it must also be where this program is. */
export const isAppImage = (): boolean => process.execPath.startsWith(`${process.env.APPDIR}/`);

/**
 * Where user namespaces are restricted, an AppImage's launcher turns the sandbox off and says nothing. That is for
 * the user to decide, before any page is loaded.
 */
export async function mayOpenWindow(): Promise<boolean> {
  if (!isAppImage() || !app.commandLine.hasSwitch('no-sandbox')) return true;
  const { response } = await dialog.showMessageBox({
    type: 'warning',
    title: 'Smolder',
    message: 'This AppImage was started without the sandbox that confines its window.',
    detail:
      'That happens where the system restricts user namespaces, as Ubuntu does from 24.04. ' +
      'To keep the sandbox, install the deb instead: it sets up the permission that the sandbox needs.',
    buttons: ['Quit', 'Open Without the Sandbox'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
