// Which Electron the tests run on, and that the last resort still works.
import { resolve } from 'node:path';
import { condaForgeElectron } from '../main/cli/electron/conda-forge.js';
import { npmElectron } from '../main/cli/electron/npm.js';
import { mismatch } from '../rigs/compare.js';
import { constant, join, noise } from '../test/signals.js';
import { DRIVERS, expect, test } from './rig/fixtures.js';

const versionOf = (app) => app.electron.evaluate(() => process.versions.electron);

test("the tests run on conda-forge's Electron or a newer one", async ({ launch }) => {
  expect(
    parseInt(await versionOf(await launch())),
    'install micromamba, and run with SMOLDER_ELECTRON=conda-forge to see why that is not in use',
  ).toBeGreaterThanOrEqual(parseInt(condaForgeElectron.version));
});

test('on the Electron from npm, the app starts and plays through both drivers', async ({ loop, launch }) => {
  // The first run downloads it.
  test.setTimeout(300_000);
  npmElectron.fetch(console.error);
  const app = await launch([], {
    executable: npmElectron.executableFor(resolve('.')),
    args: [resolve('.'), '--no-sandbox'],
  });
  expect(await versionOf(app)).toBe('25.1.1');

  const burst = [join(constant(0, 0.1), noise(0.4, 0.3), constant(0, 0.1))];
  await app.type('Mix', '0');
  await app.goLive();
  for (const [driver, label] of Object.entries(DRIVERS)) {
    await app.setAudio({ Driver: label });
    await expect.poll(async () => (await app.stream())?.driver).toBe(driver);
    expect(mismatch((await loop.pass(burst)).returned[0], burst[0])).toBeLessThan(1e-6);
  }
});
