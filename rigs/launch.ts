import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { resolveElectron, type ElectronCommand } from '../main/cli/electron/resolve.js';

export interface RunningApp {
  electron: ElectronApplication;
  page: Page;
  pid: number;
}

let command: ElectronCommand | undefined;

/** The checkout's app. Tests and benchmarks run from the project's root. */
export const checkoutApp = (): ElectronCommand => (command ??= resolveElectron(resolve('.'), console.error));

/** With no settings the app opens on a preset. Empty ones give it the parameters' defaults. */
export function ensureSettings({ SMOLDER_HOME: folder }: Record<string, string>): void {
  const path = join(folder, 'settings.json');
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, JSON.stringify({ version: 1 }));
}

/** Starts real Electron, and waits until the engine's snapshot is on screen. */
export async function launchApp(
  env: Record<string, string>,
  extraArgs: string[] = [],
  { executable, args } = checkoutApp(),
  { isFirstStart = false } = {},
): Promise<RunningApp> {
  if (!isFirstStart) ensureSettings(env);
  const electron = await _electron.launch({ executablePath: executable, args: [...args, ...extraArgs], env });
  const page = await electron.firstWindow();
  await page.waitForFunction(() =>
    /\d/.test(
      document.querySelector('[data-field=attack], .compact [data-field=input-peak]')?.textContent ?? '',
    ),
  );
  return { electron, page, pid: electron.process().pid! };
}
