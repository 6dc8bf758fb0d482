// Calibrate, the readouts of what the effect does, and the very first start.
import { readFileSync, writeFileSync } from 'node:fs';
import factoryPresets from '../assets/presets.json';
import { encode } from '../test/ffmpeg.js';
import { db, sine } from '../test/signals.js';
import { expect, test } from './rig/fixtures.js';

const toneAt = (hz, levelDb) => sine(hz, 10 ** (levelDb / 20), 120);

test('Calibrate sets both gains as one edit, which presets and A/B leave alone and settings keep', async ({
  rig,
  launch,
}) => {
  const app = await launch();
  const { page, button } = app;
  const gains = async ({ state } = app) => {
    const { calibration, keyGain } = (await state()).parameters;
    return [calibration, keyGain];
  };
  const CALIBRATED = [expect.closeTo(24, 1), expect.closeTo(12, 1)];
  const calibrate = page.locator('.calibrate');
  const open = (command, path) =>
    page.evaluate(([name, file]) => window.smolder[name]({ path: file }), [command, path]);
  await expect(page.locator('[data-parameter=keyGain]')).toHaveAttribute('data-hint', /no sidechain/);

  // In silence it waits, until a second click or a new source.
  await open('openFile', encode(rig.path('silence.wav'), [toneAt(1000, -Infinity)]));
  await expect(app.field('input-true-peak')).toHaveText('−∞');
  await calibrate.click();
  await button('Waiting…').click();
  await button('Calibrate').click();
  await expect(calibrate).toHaveText('Waiting…');
  await open('openFile', encode(rig.path('quiet.wav'), [toneAt(1000, -30)]));
  await expect(calibrate).toHaveText('Calibrate');
  await expect(button('Undo')).toBeDisabled();

  await open('openKeyFile', encode(rig.path('key.wav'), [toneAt(200, -18)]));
  await app.type('Input', '6');
  await app.type('Key gain', '-5');
  await expect.poll(() => app.number('envelope')).toBeCloseTo(0.817 * 10 ** (-23 / 20), 2);
  await calibrate.click();
  await expect(calibrate).toHaveText('Listening…');
  await app.inspect('listening', [[1040, 660]]);
  await expect.poll(gains).toEqual(CALIBRATED);
  await expect(app.field('input-peak')).toHaveText('−30.0');
  for (const expected of [
    [0, -5],
    [0, 0],
  ]) {
    await button('Undo').click();
    await expect.poll(gains).toEqual(expected);
  }
  await button('Redo').click();
  await button('Redo').click();

  await app.pick('B');
  await button('Next preset').click();
  await app.pick('A');
  await page.evaluate(() => window.smolder.savePreset('Mine'));
  writeFileSync(rig.path('other.json'), '{"version": 1, "parameters": {"drive": 2, "calibration": -9}}');
  await app.answerDialogs(rig.path('other.json'));
  await page.keyboard.press('Control+p');
  await button('Import…').click();
  await expect(app.knob('Drive')).toHaveAttribute('aria-valuenow', '2');
  expect(await gains()).toEqual(CALIBRATED);
  for (const name of ['mine-1.json', 'other-1.json'])
    expect(readFileSync(rig.path('smolder', 'presets', name), 'utf8')).not.toMatch(/calibration|keyGain/);

  await app.electron.close();
  expect(await gains(await launch())).toEqual(CALIBRATED);
});

test('the window shows what comes off the peaks, the ducking, a shortfall and a steep split', async ({
  rig,
  launch,
}) => {
  const app = await launch([encode(rig.path('tone.wav'), [toneAt(200, -26)])]);
  const { page, number, field, type } = app;
  const set = async (values) => {
    for (const [name, text] of Object.entries(values)) await type(name, text);
  };
  await app.button('Auto gain').click();
  await set({ Calibration: '20', Drive: '12', Bias: '0', Mix: '100', Output: '-7' });
  const driven = 10 ** ((-26 + 20 + 12) / 20);
  await expect
    .poll(async () => Math.abs((await number('peak-change')) - db(Math.tanh(driven) / driven)))
    .toBeLessThan(0.3);

  // At this sensitivity the modulation is 1, so the gain is a half.
  await set({ Sensitivity: '24', 'Envelope to gain': '-50' });
  await expect(field('ducking')).toHaveText('−6.0 dB');

  await app.button('Auto gain').click();
  await set({ 'Low cut': '1000', Drive: '0' });
  await expect(page.getByText(/the output is \d+\.\d dB softer than the input/)).toBeVisible();
  await app.inspect('shortfall', [[1400, 860]]);

  await app.tab('Bands').click();
  await app.button('Split').click();
  await expect(field('crossover-note')).toHaveText('Does not sum with a dry track');
  await app.choose('Crossover', 'Gentle');
  await expect(field('crossover-note')).toHaveText('Sums with a dry track');
  await app.choose('Crossover', 'Linear');
  await app.page.locator('[data-parameter=autoGainMode] select').selectOption('"follow"');
  await app.inspect('linear');
});

test('the very first start opens on the preset Smolder, and a hint goes with the pointer', async ({
  launch,
}) => {
  const { page, button, knob, field, state } = await launch([], undefined, { isFirstStart: true });
  await expect(button('Presets: Smolder')).toBeVisible();
  expect((await state()).parameters).toMatchObject(
    factoryPresets.find(({ name }) => name === 'Smolder').parameters,
  );

  await knob('Tone').hover();
  await expect(field('hint')).toContainText('Tone:');
  await page.mouse.move(-10, -10);
  await expect(field('hint')).toContainText('Drag a knob');
});
