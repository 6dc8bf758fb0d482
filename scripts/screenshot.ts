// Takes the README's picture, with the demo playing on the JACK loop.
import { JackLoop } from '../rigs/jack-loop.js';
import { launchApp } from '../rigs/launch.js';

const loop = new JackLoop(256);
try {
  await loop.plugIn();
  const { electron, page } = await launchApp(loop.env, ['--force-device-scale-factor=2']);
  await page.waitForTimeout(11_200);
  await page.screenshot({ path: 'docs/screenshot.png' });
  await electron.close();
} finally {
  await loop.dispose();
}
