// The window changes only what the user asked for, and shows what is on or wrong.
import { expect, test } from './rig/fixtures.js';

test('a value field gives way to other edits, and nothing acts behind a modal dialog', async ({ launch }) => {
  const { electron, page, knob, button, state } = await launch();
  const shows = (text) => expect(knob('Mix')).toHaveAttribute('aria-valuetext', text);
  const entry = page.getByRole('textbox', { name: 'Mix value' });
  await knob('Mix').press('Enter');
  await knob('Mix').hover();
  await page.mouse.wheel(0, 100);
  await expect(entry).toBeHidden();
  await shows('48 %');

  await knob('Mix').press('7');
  await page.keyboard.press('Control+k');
  await expect(entry).toBeHidden();
  await expect(button('Presets: GRAIN calibration')).toBeVisible();

  await knob('Mix').press('Enter');
  await entry.fill('lots');
  await page.locator('[data-parameter=drive] .knob-value').click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('alert')).toHaveText('Mix: "lots" is not a number in %.');

  const { parameters } = await state();
  await page.keyboard.press('Control+s');
  await page.getByLabel('Preset name').fill('Kept');
  for (const key of ['k', 't', 'b', 'p']) await page.keyboard.press(`Control+${key}`);
  await page.evaluate(() => window.smolder.on('action', () => (window.hasHeardMenu = true)));
  await electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('nextPreset').click());
  await page.waitForFunction(() => window.hasHeardMenu);
  await page.keyboard.press('Enter');
  await expect(button('Presets: Kept')).toBeVisible();
  expect((await state()).parameters).toEqual(parameters);
});

test('crossovers that meet come apart, and errors, Solo and Delta stay in sight', async ({ rig, launch }) => {
  const app = await launch();
  const { page, button, knob, state } = app;
  await app.type('Low crossover', '1k');
  await app.type('High crossover', '1');
  await button('Split').click();
  await button('Solo low').click();
  await app.choose('Listen', 'Delta');
  await app.pick('Spectrum');
  await app.inspect('crossovers');
  const { x, y, width } = await knob('Low crossover on the spectrum').boundingBox();
  for (const side of [-1, 1]) {
    await page.mouse.move(x + width / 2 + 3 * side, y + 40);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 40 * side, y + 40, { steps: 2 });
    await page.mouse.up();
    const { splitLow, splitHigh } = (await state()).parameters;
    expect([splitLow < 900, splitHigh > 1100]).toEqual([side < 0, side > 0]);
    await button('Undo').click();
  }

  await button('Audio…').click();
  await page.getByRole('dialog').evaluate((panel) => panel.scrollTo(0, panel.scrollHeight));
  await page.evaluate((path) => window.smolder.importPreset({ path }), rig.path('folder/'.repeat(50)));
  await expect(page.getByRole('alert')).toBeInViewport({ ratio: 0.9 });
  await app.inspect('audio-error');
  await button('Close').click();
  await page.evaluate((path) => window.smolder.openFile({ path }), rig.path('long name/'.repeat(30)));
  await expect(page.getByRole('alert')).toHaveCount(2);
  await app.inspect('errors');
  const cutLines = await page.locator('.messages').evaluate((strip) => {
    const edge = strip.getBoundingClientRect().top + strip.clientHeight;
    const lines = [...strip.querySelectorAll('p')].flatMap((text) => {
      const range = new Range();
      range.selectNodeContents(text);
      return [...range.getClientRects()];
    });
    return {
      isFull: lines.at(-1).bottom > edge,
      cut: lines.filter(({ top, bottom }) => top < edge - 1 && bottom > edge + 1).length,
    };
  });
  expect(cutLines).toEqual({ isFull: true, cut: 0 });
  for (let n = 0; n < 2; n++) await button('Dismiss').first().click();

  const marks = page.getByRole('button', { name: /^Turn off/ });
  await button('Fill the window').click();
  await expect(marks).toHaveText(['Solo low', 'Listen: Delta']);
  await button('Compact view').click();
  await expect(page.locator('.compact')).toBeVisible();
  await app.inspect('compact', [[480, 220]]);
  for (const name of ['Solo low', 'Listen: Delta']) await button(`Turn off ${name}`).click();
  await expect(marks).toHaveCount(0);
  expect((await state()).parameters).toMatchObject({ solo: 'off', listen: 'output' });
});
