import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { extname } from 'node:path';

export const filter = (name: string, ...extensions: string[]): FileFilter => ({ name, extensions });

export async function askToOpen(
  window: BrowserWindow,
  title: string,
  kind: FileFilter,
): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    properties: ['openFile'],
    filters: [kind, filter('All files', '*')],
  });
  return filePaths[0];
}

/** `force` is set only for a name that the dialog saw, since it will have asked before replacing that one. */
export async function askToSave(
  window: BrowserWindow,
  title: string,
  defaultPath: string,
  filters: FileFilter[],
): Promise<{ output: string; force: boolean } | undefined> {
  const { filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath,
    filters,
    properties: ['showOverwriteConfirmation'],
  });
  if (!filePath) return undefined;
  return extname(filePath)
    ? { output: filePath, force: true }
    : { output: `${filePath}.${filters[0].extensions[0]}`, force: false };
}
