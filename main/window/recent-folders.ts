// Electron opens every dialog in Downloads unless it is told otherwise, so the app remembers where the user was.
import { app } from 'electron';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { writeWhole } from '../files/output-file.js';
import { dataFolder } from '../state/folders.js';

const FIRST_FOLDERS = { audio: 'music', recordings: 'music', presets: 'documents' } as const;
export type Purpose = keyof typeof FIRST_FOLDERS;

const listPath = (): string => join(dataFolder(), 'folders.json');

function remembered(): Partial<Record<string, string>> {
  try {
    return v.parse(v.record(v.string(), v.string()), JSON.parse(readFileSync(listPath(), 'utf8')));
  } catch {
    return {};
  }
}

function systemFolder(purpose: Purpose): string | undefined {
  try {
    return app.getPath(FIRST_FOLDERS[purpose]);
  } catch {
    // Windows throws for a folder that was moved to a drive that is now gone.
    return undefined;
  }
}

export const recentFolder = (purpose: Purpose): string =>
  [remembered()[purpose], systemFolder(purpose)].find((folder) => folder && existsSync(folder)) ?? homedir();

/** It never fails: a convenience must not stand between the user and the file that they chose. */
export async function rememberFolderOf(file: string, purpose: Purpose): Promise<void> {
  const bytes = Buffer.from(JSON.stringify({ ...remembered(), [purpose]: dirname(file) }));
  await writeWhole(listPath(), { force: true }, (sink) => sink.write(bytes, 0)).catch(() => undefined);
}
