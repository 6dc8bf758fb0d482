import { mkdirSync, writeFileSync } from 'node:fs';
import { DEMOS } from '../dsp/demo/index.js';
import { encode } from '../test/ffmpeg.js';
import { expect, test } from './rig/fixtures.js';

const LONG =
  'A very long name that goes on, and on, and on, far past any room that a panel has for it (hw:12,0)';

test('every state fits from the smallest window to full screen, and passes axe', async ({ rig, launch }) => {
  mkdirSync(rig.path('smolder'));
  writeFileSync(
    rig.path('smolder', 'settings.json'),
    JSON.stringify({ version: 1, audio: { outputDevice: LONG, inputDevice: LONG } }),
  );
  const app = await launch();
  const { page, button, inspect } = app;

  await inspect('missing-device');
  await button('Audio…').click();
  await inspect('audio');
  await button('Close').click();
  await button('Presets: Default').click();
  await inspect('presets-empty');
  await page.getByRole('button', { name: /^Backs off/ }).dblclick();
  await button('Save').click();
  await page.getByLabel('Preset name').fill(LONG);
  await inspect('save');
  await page.keyboard.press('Enter');
  await button(`Presets: ${LONG}`).click();
  await button('Delete…').click();
  await inspect('presets-delete');
  await page.keyboard.press('Escape');

  const { audio, key } = DEMOS.synth.render(48000);
  await page.evaluate((path) => window.smolder.openFile({ path }), encode(rig.path(`${LONG}.wav`), audio));
  await page.evaluate(
    (path) => window.smolder.openKeyFile({ path }),
    encode(rig.path(`Key ${LONG}.wav`), key),
  );
  await button('Loop').click();
  for (const [name, text] of [
    ['Envelope to gain', '-100'],
    ['Input', '-24'],
    ['Wah', '50'],
    ['Wah high', '20k'],
    ['Attack', '0.01'],
  ])
    await app.type(name, text);
  await app.choose('Overlay', '+ Amplitude');
  await page.getByRole('img', { name: 'The waveform and its envelope' }).hover();
  await inspect('file', [
    [2400, 1350],
    [1040, 660],
    [1000, 580],
    [900, 580],
  ]);

  await app.tab('Voicing').click();
  await inspect('voicing');
  await app.tab('Dynamics').click();
  await inspect('dynamics');
  await app.tab('Bands').click();
  await button('Split').click();
  await button('Solo mid').click();
  await app.type('Low gain', '-24');
  await app.type('High crossover', '16k');
  await inspect('bands');

  await app.pick('Harmonics');
  await page.evaluate((path) => window.smolder.openFile({ path }), rig.path(`${LONG}.txt`));
  await app.knob('Drive').click({ button: 'right' });
  await inspect('errors-and-midi');
  await button('Done').click();
  await button('Dismiss').click();
  await button('Fill the window').click();
  await inspect('scope');
});

test('Tab reaches every control, each with a visible focus and a hint', async ({ rig, launch }) => {
  const { page, field, button, tab } = await launch([
    encode(rig.path('a.wav'), DEMOS.plucks.render(8000).audio, 8000),
  ]);
  await button('Loop').click();
  const stops =
    ':is(button:enabled, select, [role=slider], input:checked, input:not([type]), .messages:not(:empty)):not([tabindex="-1"])';
  const walk = async (count, presses) => {
    // Of the elements themselves: their places in the page change, as when auto gain's progress bar goes.
    const visited = await page.evaluateHandle(() => new Set());
    for (let i = 0; i < presses; i++) {
      await page.keyboard.press('Tab');
      const focus = await visited.evaluate((elements) => {
        const element = document.activeElement;
        if (element === document.body) return null;
        elements.add(element);
        return {
          outlineStyle: getComputedStyle(element).outlineStyle,
          hint: element.closest('[data-hint]')?.dataset.hint ?? element.outerHTML,
        };
      });
      if (!focus) continue;
      expect(focus.outlineStyle).toBe('solid');
      await expect(field('hint')).toHaveText(focus.hint);
    }
    expect(await visited.evaluate((elements) => elements.size)).toBe(count);
  };
  const all = await page.locator(stops).count();
  await walk(all, all + 2);
  for (const title of ['Bands', 'Dynamics', 'Send']) {
    await tab(title).click();
    const inTab = await page.getByRole('tabpanel').locator(stops).count();
    await walk(inTab, inTab);
    await expect(page.getByRole('tabpanel').locator(stops).last()).toBeFocused();
  }
});
