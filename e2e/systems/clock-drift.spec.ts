import { mkdirSync, writeFileSync } from 'node:fs';
import { DEFAULT_AUDIO_SETTINGS } from '../../ipc/audio.js';
import { launchApp } from '../../rigs/launch.js';
import { TwoClocks } from '../../rigs/two-clocks.js';
import { expect, test } from '../rig/fixtures.js';

test("the Audio panel shows the drift between two clocks, and the input's rate", async () => {
  const cards = new TwoClocks({ ppm: 1000, inputRate: 44100, periodFrames: 2048 });
  const home = cards.desktop.path('smolder');
  const devices = { hostApi: 'ALSA', inputDevice: 'mic', outputDevice: 'phones' };
  const audio = { ...DEFAULT_AUDIO_SETTINGS, ...devices, blockFrames: 2048 };
  mkdirSync(home, { recursive: true });
  writeFileSync(`${home}/settings.json`, JSON.stringify({ version: 1, audio }));
  let app;
  try {
    await cards.start();
    app = await launchApp({ ...cards.desktop.env, SMOLDER_HOME: home });
    const { page } = app;
    const drift = page.locator('[data-field=drift]');
    await page.getByRole('button', { name: 'Audio…' }).click();
    await expect(page.getByText('Round trip:')).toBeVisible();
    await expect(drift).toBeHidden();
    await page.getByRole('button', { name: 'Open the input' }).click();
    await expect(page.getByText('The input is resampled from 44.1 to 48 kHz.')).toBeVisible();
    await expect(drift).toHaveText(/^\+(9\d\d|10\d\d) ppm$/, { timeout: 30_000 });
  } finally {
    await app?.electron.close();
    await cards.dispose();
  }
});
