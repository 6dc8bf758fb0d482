// The meters, the docked dialogs, the compact view and the interface's scale.
import { encode } from '../test/ffmpeg.js';
import { sine } from '../test/signals.js';
import { expect, test } from './rig/fixtures.js';

const windowOf = (app) =>
  app.electron.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    return { size: window.getContentSize(), zoom: window.webContents.getZoomFactor() };
  });

test('the meters start over with a new source, and presets are chosen in sight of them', async ({
  rig,
  launch,
}) => {
  const app = await launch();
  const { page, button } = app;
  await expect.poll(() => app.number('input-true-peak')).toBeGreaterThan(-15);
  await app.answerDialogs(encode(rig.path('tone.wav'), [sine(997, 0.05, 30), sine(997, -0.05, 30)]));
  await app.pick('File');
  await expect(app.field('input-correlation')).toHaveText('−1.00');
  await expect.poll(() => app.number('input-integrated')).toBeCloseTo(-26, 0);
  expect(await app.number('input-true-peak')).toBeLessThan(-24);
  await app.type('Output', '-20');
  await expect.poll(() => app.number('output-peak')).toBeLessThan(-44);
  await button('Reset the meters').click();
  await expect.poll(() => app.number('output-integrated')).toBeCloseTo(-46, 0);

  await button('Close the file').click();
  await page.keyboard.press('Control+p');
  const listed = page.locator('.preset-list b');
  await page.getByLabel('Search presets').fill('TUBE');
  await expect(listed).toHaveText(['Tube drum bus', 'Tube bass']);
  await app.choose('Category', 'Bass');
  await listed.click();
  await app.type('Drive', '3');
  await expect(page.getByRole('dialog')).toBeVisible();
  expect((await app.state()).parameters).toMatchObject({ style: 'tube', drive: 3 });
  await app.inspect('search');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('the scale and the compact view are stored, and the window comes back to its size', async ({
  launch,
}) => {
  const first = await launch();
  await first.choose('Interface size', '75 %');
  await expect.poll(() => windowOf(first)).toEqual({ size: [780, 495], zoom: 0.75 });
  await first.page.keyboard.press('Control+0');
  await expect.poll(() => windowOf(first)).toEqual({ size: [1040, 660], zoom: 1 });
  // With no window manager, only the request can be seen.
  await first.electron.evaluate(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].setAlwaysOnTop = (isOnTop) => (globalThis.isOnTop = isOnTop);
  });
  await first.button('Compact view').click();
  await expect(first.page.getByRole('slider')).toHaveCount(0);
  expect(await first.electron.evaluate(() => globalThis.isOnTop)).toBe(true);
  await first.inspect('compact', [
    [340, 150],
    [480, 220],
  ]);
  await first.page.keyboard.press('Control+=');
  await expect.poll(async () => (await windowOf(first)).size).toEqual([528, 242]);
  await first.electron.close();

  const second = await launch();
  expect(await windowOf(second)).toEqual({ size: [528, 242], zoom: expect.closeTo(1.1) });
  await second.button('Compact view').click();
  await expect(second.knob('Drive')).toBeVisible();
  expect((await windowOf(second)).size).toEqual([1144, 726]);
});

test('the scope keeps its height at every size, with a file loaded and messages showing', async ({
  rig,
  launch,
}) => {
  const app = await launch();
  const { page } = app;
  const open = (path) => page.evaluate((path) => window.smolder.openFile({ path }), path);
  const heightOf = async (locator) => (await locator.boundingBox()).height;
  const scope = page.getByRole('img', { name: 'The waveform and its envelope' });
  await open(encode(rig.path('tone.wav'), [sine(997, 0.5, 60), sine(997, -0.5, 60)]));
  await open(rig.path('missing.wav'));
  // No sound card, opposite phase and the missing file.
  await expect(page.locator('.message')).toHaveCount(3);

  for (const size of [
    [1040, 660],
    [1200, 580],
    [1000, 900],
    [900, 900],
    [900, 650],
    [900, 580],
  ]) {
    await app.inspect(`messages-${size[1]}`, [size]);
    expect(await heightOf(scope), `at ${size}`).toBeGreaterThanOrEqual(110);
    await expect(page.locator('.message').nth(1)).toBeInViewport({ ratio: 0.9 });
  }
  await app.button('Audio…').click();
  await app.inspect('audio');
  expect(await heightOf(scope)).toBeGreaterThanOrEqual(110);
  // The system's own scrollbar is 15 px wide.
  expect(await page.getByRole('dialog').evaluate((box) => box.offsetWidth - box.clientWidth)).toBe(10 + 2);
});
