// Takes the README's picture and the guide's annotated one, from the app playing on the JACK loop.
import type { Page } from '@playwright/test';
import { RATE } from '../rigs/home.js';
import { JackLoop } from '../rigs/jack-loop.js';
import { launchApp } from '../rigs/launch.js';
import { drums } from '../test/drums.js';
import { encode } from '../test/ffmpeg.js';
import { labelControls } from './screenshot-labels.js';

/** Long enough to fill the scope, and for auto gain to be held. */
const SETTLING_MS = 10_200;

async function loadPreset(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name: /^Presets/ }).click();
  await page.getByRole('button', { name: new RegExp(`^${name}`) }).dblclick();
}

async function takeReadmePicture(page: Page): Promise<void> {
  await page.evaluate(() => smolder.setDisplay({ sideView: 'spectrum' }));
  await loadPreset(page, 'Clean-low send');
  await page.getByRole('tab', { name: /^Bands/ }).click();
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path: 'docs/screenshot.png' });
}

/** The labels are in the order of the table in docs/guide.md. */
async function takeGuidePicture(page: Page, drumLoop: string): Promise<void> {
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  await page.evaluate((path) => smolder.openFile({ path }), drumLoop);
  await button('Loop').click();
  await page.evaluate(() => smolder.setDisplay({ sideView: 'harmonics' }));
  await loadPreset(page, 'Drum bus glue');
  await page.getByRole('tab', { name: /^Envelope moves/ }).click();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLING_MS);
  await labelControls(page, [
    [page.getByRole('button', { name: /^Presets/ })],
    [page.getByRole('radiogroup', { name: 'Source' })],
    [button('Audio…')],
    [button('Bypass')],
    [button('Unmute')],
    [page.locator('.scope')],
    [button('To the start'), button('Loop')],
    [page.getByRole('combobox', { name: 'Render as' }), button('Export…')],
    [page.locator('.panel-row > :last-child')],
    [page.locator('.auto-gain')],
  ]);
  await page.screenshot({ path: 'docs/guide.png' });
}

const loop = new JackLoop(256);
try {
  await loop.plugIn();
  const drumLoop = encode(loop.path('drum-loop.wav'), drums('loop_amen', 7.013), RATE);
  const { electron, page } = await launchApp(loop.env, ['--force-device-scale-factor=2']);
  try {
    await takeReadmePicture(page);
    await takeGuidePicture(page, drumLoop);
  } finally {
    await electron.close();
  }
} finally {
  await loop.dispose();
}
