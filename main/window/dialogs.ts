import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { existsSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { checkNotBusy } from './busy-files.js';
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
 * A `suggestion` with no folder is offered in the one last used for the purpose. A name with none of the filters'
 * extensions gets the first. The user has agreed to replace whatever has the name that is returned.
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
  const extension = extname(filePath).slice(1).toLowerCase();
  const isComplete = filters.some(({ extensions }) => extensions.includes(extension));
  const output = isComplete ? filePath : `${filePath}.${filters[0].extensions[0]}`;
  checkNotBusy(output);
  // The dialog has asked only about the name that it saw.
  if (!isComplete && existsSync(output) && !(await askToReplace(window, output))) return undefined;
  return { output, force: true };
}

async function askToReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `“${basename(path)}” already exists. Replace it?`,
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
