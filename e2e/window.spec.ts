import { PARAMETER_IDS } from '../dsp/parameters/index.js';
import { expect, test } from './rig/fixtures.js';

test('with no sound card a silent clock moves the displays, and the window says so', async ({ launch }) => {
  const { page, field, number, reveal } = await launch(['--force-device-scale-factor=2']);
  await expect(
    page.getByText('No sound card was found. No audio device is open. The meters still work.'),
  ).toBeVisible();
  await expect(field('stream')).toContainText('No audio device');
  await expect.poll(() => number('envelope')).toBeGreaterThan(0.05);

  const scope = page.getByRole('img', { name: 'The waveform and its envelope' });
  const picture = () => scope.evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await expect.poll(picture).not.toBe(before);
  expect(await scope.evaluate((canvas) => canvas.width / canvas.getBoundingClientRect().width)).toBeCloseTo(
    2,
    2,
  );
  for (const id of PARAMETER_IDS) {
    const control = page.locator(`[data-parameter=${id}]`).first();
    await reveal(control);
    await expect(control).toBeVisible();
  }
});

test('tabs mark what is active, idle controls are dimmed, and the limiter shows its work', async ({
  launch,
}) => {
  const { page, tab, knob, button, field, number, type } = await launch();
  const ceiling = page.locator('[data-parameter=ceiling]');
  await tab('Envelope moves').press('ArrowLeft');
  await tab('Send').press('ArrowLeft');
  await expect(tab('Dynamics')).toBeFocused();
  await expect(page.getByRole('tabpanel')).toHaveAccessibleName('Dynamics');
  await expect(ceiling).toHaveAttribute('data-idle', 'true');
  await knob('Ceiling').focus();
  await expect(field('hint')).toContainText('No effect while the limiter is off.');
  await type('Ceiling', '-12');
  await type('Output', '12');
  await expect(field('reduction')).toHaveText('0.0');

  await button('Limiter').click();
  await expect(ceiling).toHaveAttribute('data-idle', 'false');
  await expect(tab('Dynamics')).toHaveAccessibleName('Dynamics, active');
  await expect.poll(() => number('reduction')).toBeLessThan(-3);
  await button('Limiter').click();

  await tab('Bands').click();
  await button('Split').click();
  await button('Solo low').click();
  await tab('Bands').press('ArrowRight');
  await expect(tab('Bands')).toHaveAccessibleName('Bands, solo');
  expect(await number('reduction')).toBeLessThan(-3);
  await expect(page.locator('.reduction-bar')).toHaveCSS('--shown', '0.0%');
  await page.getByRole('button', { name: 'Clear gain reduction' }).click();
  await expect(field('reduction')).toHaveText('0.0');
});

test('React does not render while the meters move', async ({ launch }) => {
  const { page, field } = await launch();
  await page.addInitScript(() => {
    window.commits = 0;
    window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
      supportsFiber: true,
      inject: () => 1,
      onCommitFiberRoot: () => window.commits++,
    };
  });
  await page.reload();
  await expect(field('envelope')).toHaveText(/\d/);
  // The change from Learning to Held is one render.
  await expect(field('auto-gain-state')).toHaveText('Held');
  await page.waitForTimeout(1000);
  const commits = await page.evaluate(() => window.commits);
  expect(commits).toBeGreaterThan(0);
  await page.waitForTimeout(1000);
  expect(await page.evaluate(() => window.commits)).toBe(commits);
});

test('a knob follows drag, Shift, wheel, keys, typing and double-click', async ({ launch }) => {
  const { page, knob, type, state } = await launch();
  const mix = knob('Mix');
  const shows = (text) => expect(mix).toHaveAttribute('aria-valuetext', text);
  const { x, y } = await mix.boundingBox();
  await page.mouse.move(x + 30, y + 30);
  await page.mouse.down();
  await page.mouse.move(x + 30, y - 10, { steps: 4 });
  await shows('70 %');
  await page.keyboard.down('Shift');
  await page.mouse.move(x + 30, y - 50, { steps: 4 });
  await page.keyboard.up('Shift');
  await page.mouse.up();
  await shows('72 %');

  await mix.hover();
  await page.mouse.wheel(0, 100);
  await shows('70 %');
  await mix.press('ArrowUp');
  await shows('71 %');
  await mix.press('End');
  await shows('100 %');
  await page.keyboard.type('25%\n');
  await shows('25 %');
  expect((await state()).parameters.mix).toBe(25);
  await mix.dblclick();
  await shows('50 %');

  await type('Mix', 'lots');
  await expect(page.getByRole('alert')).toHaveText('Mix: "lots" is not a number in %.');
  await page.keyboard.press('Escape');
  await expect(mix).toBeFocused();
  await shows('50 %');
});

test('the page is confined, and main refuses a bad payload', async ({ launch }) => {
  const { electron, page, state } = await launch();
  const preferences = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(await page.evaluate(() => [typeof require, typeof process, window.open('about:blank')])).toEqual([
    'undefined',
    'undefined',
    null,
  ]);
  expect(
    await page.evaluate(() => {
      document.body.append(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      );
      return window.ran;
    }),
  ).toBeUndefined();

  for (const [command, payload] of [
    ['setParameters', { drive: 99 }],
    ['setParameters', { drive: '9' }],
    ['setParameters', { x: 1 }],
    ['setAudio', { blockFrames: 0 }],
    ['setMuted', 'no'],
  ]) {
    await expect(
      page.evaluate(([name, value]) => window.smolder[name](value), [command, payload]),
    ).rejects.toThrow(command);
  }
  expect((await state()).parameters.drive).toBe(9);

  const url = page.url();
  await page.evaluate(() => void (location.href = 'index.css'));
  await page.waitForTimeout(300);
  expect(
    await electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().map((window) => window.webContents.getURL()),
    ),
  ).toEqual([url]);
});
