import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { extname, resolve } from 'node:path';
import { recentFolder, rememberFolderOf, type Purpose } from './recent-folders.js';

export const filter = (name: string, ...extensions: string[]): FileFilter => ({ name, extensions });

export async function askToOpen(
  window: BrowserWindow,
  title: string,
  purpose: Purpose,
  kind: FileFilter,
): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath: recentFolder(purpose),
    properties: ['openFile'],
    filters: [kind, filter('All files', '*')],
  });
  if (filePaths[0]) await rememberFolderOf(filePaths[0], purpose);
  return filePaths[0];
}

/**
 * A `suggestion` with no folder is offered in the one last used for the purpose. `force` is set only for a name that
 * the dialog saw, since it will have asked before replacing that one.
 */
export async function askToSave(
  window: BrowserWindow,
  title: string,
  purpose: Purpose,
  suggestion: string,
  filters: FileFilter[],
): Promise<{ output: string; force: boolean } | undefined> {
  const { filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: resolve(recentFolder(purpose), suggestion),
    filters,
    properties: ['showOverwriteConfirmation'],
  });
  if (!filePath) return undefined;
  await rememberFolderOf(filePath, purpose);
  return extname(filePath)
    ? { output: filePath, force: true }
    : { output: `${filePath}.${filters[0].extensions[0]}`, force: false };
}
