import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './rig/fixtures.js';

const shows = (app, name, text) => expect(app.knob(name)).toHaveAttribute('aria-valuetext', text);

test('presets step, mark an edit, and are saved, renamed, exported, deleted and imported', async ({
  rig,
  launch,
  cli,
}) => {
  const app = await launch();
  const { page, button } = app;
  await button('Bypass').click();
  // The first of the drums comes after the four basics.
  for (let n = 0; n < 4; n++) await button('Next preset').click();
  await shows(app, 'Drive', '12.0 dB');
  await expect(button('Bypass')).toHaveAttribute('aria-pressed', 'true');
  await app.type('Drive', '1,5');
  await expect(button('Presets: Drum bus glue, edited')).toBeVisible();

  await page.keyboard.press('Control+s');
  await page.getByLabel('Preset name').fill('Mix bus');
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText('That name is taken.');
  await page.getByLabel('Preset name').fill('../<b>a</b>');
  await page.keyboard.press('Enter');
  await button('Presets: ../<b>a</b>').click();
  expect(JSON.parse((await cli(['presets', '--json']).done).stdout).at(-1)).toMatchObject({
    name: '../<b>a</b>',
    parameters: { drive: 1.5 },
  });

  await button('Rename…').click();
  await page.getByLabel('Preset name').fill('Mine');
  await button('Rename').click();
  await app.answerDialogs(rig.path('shared.json'));
  const exported = () => JSON.parse(readFileSync(rig.path('shared.json'), 'utf8'));
  await app.type('Drive', '5');
  await button('Export…').click();
  await expect(page.getByText(/^Exported.*with your edits/)).toBeVisible();
  expect(exported()).toMatchObject({ name: 'Mine', parameters: { drive: 5 } });

  // The tools reach a preset that is not loaded, and leave the sound alone.
  await page.getByRole('button', { name: /^Mix bus/ }).click();
  await button('Undo').click();
  await expect(button('Presets: Mine, edited')).toBeVisible();
  await button('Redo').click();
  await button('Select Mine').click();
  await app.inspect('selected');
  await button('Export…').click();
  await expect.poll(() => exported().parameters.drive).toBe(1.5);
  await button('Delete…').click();
  await button('Delete').click();
  await expect(page.getByText('None yet.')).toBeVisible();
  await expect(button('Presets: Mix bus')).toBeVisible();

  await page.getByRole('button', { name: /^Auto-wah/ }).click();
  await expect.poll(async () => (await app.state()).demo).toBe('plucks');
  await button('Import…').click();
  await expect(button('Mine')).toHaveAttribute('aria-pressed', 'true');
  expect(await app.state()).toMatchObject({ demo: 'beat', parameters: { drive: 1.5, wah: 0 } });

  writeFileSync(rig.path('shared.json'), '{"version": 1, "parameters": {"drive": "loud"}}');
  await button('Import…').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
    'drive: "loud" is not a number in dB',
  );
});

test('undo takes back one gesture at a time, and A and B hold two sounds', async ({ launch }) => {
  const app = await launch();
  const { page, button, knob } = app;
  const { x, y } = await knob('Mix').boundingBox();
  await page.mouse.move(x + 30, y + 30);
  await page.mouse.down();
  await page.mouse.move(x + 30, y - 30, { steps: 12 });
  await page.mouse.up();
  await app.type('Bias', '77');
  await page.keyboard.press('Control+z');
  await shows(app, 'Bias', '30 %');
  await shows(app, 'Mix', '80 %');
  await button('Undo').click();
  await shows(app, 'Mix', '50 %');
  await expect(button('Undo')).toBeDisabled();
  await app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('redo').click());
  await shows(app, 'Mix', '80 %');

  await app.pick('B');
  await app.type('Mix', '10');
  await app.pick('A');
  await shows(app, 'Mix', '80 %');
  await page.keyboard.press('Control+t');
  await expect.poll(async () => (await app.state()).parameters.mix).toBe(10);
  await button('Copy B to A').click();
  await app.pick('A');
  await shows(app, 'Mix', '10 %');
});

test('parameters, A/B, devices, the MIDI map and the window survive a restart, but not the open microphone', async ({
  loop,
  launch,
}) => {
  loop.addDevice('stagebox');
  const bounds = { x: 120, y: 90, width: 1111, height: 700 };
  const midi = { drive: { channel: 2, controller: 21 } };
  const first = await launch();
  await first.type('Release', '3 s');
  await first.pick('B');
  await first.type('Release', '2');
  await first.page.evaluate(() =>
    Promise.all([
      window.smolder.setExportGuard(true),
      window.smolder.setExportLoop('on'),
      window.smolder.setExportFormat('s16'),
    ]),
  );
  await first.goLive({ 'Input device': 'stagebox' });
  await first.choose('Span', '20 s');
  await first.page.evaluate((map) => window.smolder.setMidi(map), midi);
  await first.electron.evaluate(
    ({ BrowserWindow }, place) => BrowserWindow.getAllWindows()[0].setBounds(place),
    bounds,
  );
  await expect.poll(() => first.page.evaluate(() => innerWidth)).toBe(bounds.width);
  await first.electron.close();

  const second = await launch();
  await expect(second.field('release')).toHaveText('2.00 s');
  expect(await second.state()).toMatchObject({
    midi,
    audio: { inputDevice: 'stagebox' },
    display: { spanSeconds: 20 },
    exportGuard: true,
    exportLoop: 'on',
    exportFormat: 's16',
    source: 'demo',
    muted: true,
  });
  expect(
    await second.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds()),
  ).toEqual(bounds);
  await second.pick('A');
  await shows(second, 'Release', '3.00 s');
});

test('a damaged settings file is set aside, and the app starts and says so', async ({ rig, launch }) => {
  mkdirSync(rig.path('smolder'));
  writeFileSync(rig.path('smolder', 'settings.json'), '{"version": 1, "param');
  const { page } = await launch();
  await expect(page.getByRole('alert')).toContainText('The settings were damaged');
  const aside = readdirSync(rig.path('smolder')).find((name) => name.includes('damaged'));
  expect(readFileSync(rig.path('smolder', aside), 'utf8')).toBe('{"version": 1, "param');
  await expect.poll(() => existsSync(rig.path('smolder', 'settings.json'))).toBe(true);
});
