// Takes the README's picture, with the demo playing on the JACK loop.
import { JackLoop } from '../rigs/jack-loop.js';
import { launchApp } from '../rigs/launch.js';

const loop = new JackLoop(256);
try {
  await loop.plugIn();
  const { electron, page } = await launchApp(loop.env, ['--force-device-scale-factor=2']);
  await page.evaluate(() => smolder.setDisplay({ sideView: 'spectrum' }));
  await page.getByRole('button', { name: /^Presets/ }).click();
  await page.getByRole('button', { name: /^Clean-low drum bus/ }).dblclick();
  await page.getByRole('tab', { name: /^Bands/ }).click();
  await page.waitForTimeout(10_200);
  await page.screenshot({ path: 'docs/screenshot.png' });
  await electron.close();
} finally {
  await loop.dispose();
}
