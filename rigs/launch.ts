import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { resolve } from 'node:path';
import { resolveElectron, type ElectronCommand } from '../main/cli/electron/resolve.js';

export interface RunningApp {
  electron: ElectronApplication;
  page: Page;
  pid: number;
}

let command: ElectronCommand | undefined;

/** The checkout's app. Tests and benchmarks run from the project's root. */
export const checkoutApp = (): ElectronCommand => (command ??= resolveElectron(resolve('.'), console.error));

/** Starts real Electron, and waits until the engine's snapshot is on screen. */
export async function launchApp(
  env: Record<string, string>,
  extraArgs: string[] = [],
  { executable, args } = checkoutApp(),
): Promise<RunningApp> {
  const electron = await _electron.launch({ executablePath: executable, args: [...args, ...extraArgs], env });
  const page = await electron.firstWindow();
  await page.waitForFunction(() =>
    /\d/.test(
      document.querySelector('[data-field=attack], .compact [data-field=input-peak]')?.textContent ?? '',
    ),
  );
  return { electron, page, pid: electron.process().pid! };
}
