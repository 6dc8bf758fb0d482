// A device with more channels than the sound needs.
import { decode } from '../test/ffmpeg.js';
import { constant, peak, sine } from '../test/signals.js';
import { DRIVERS, expect, PERIOD, test } from './rig/fixtures.js';

const setAudio = (app, changes) => app.page.evaluate((audio) => window.smolder.setAudio(audio), changes);

test('a silent input names the channel with signal, which the Audio dialog meters', async ({
  loop,
  launch,
}) => {
  loop.addDevice('four', [1, 2, 5, 6]);
  const app = await launch();
  await setAudio(app, { inputDevice: 'four', blockFrames: PERIOD });
  await app.button('Audio…').click();
  await app.button('Open the input').click();
  await loop.playForever([constant(0, 1), constant(0, 1), sine(440, 0.25, 1)]);
  await expect(app.page.getByRole('meter', { name: 'Input 3' })).toHaveAttribute('aria-valuenow', '-12');
  await expect(app.page.getByRole('meter', { name: 'Input 4' })).toHaveAttribute('aria-valuenow', '-60');
  await expect(app.page.getByRole('combobox', { name: 'Output device' })).toContainText(
    'System default (default)',
  );
  await app.inspect('channels');
  await app.button('Close').click();

  const hint = app.page.getByText('The input is silent');
  await expect(hint).toContainText('there is signal on channel 3');
  await app.button('Use channel 3').click();
  await expect(app.field('input-peak')).toHaveText('−12.0');
  await expect(hint).toBeHidden();
});

test('a spare output carries the envelope while muted, with both drivers and after a loss', async ({
  loop,
  launch,
}) => {
  // The test plays to ports 5 and 6 too, but only silence.
  loop.addDevice('four', [1, 2], [3, 4, 5, 6]);
  const app = await launch();
  const play = () => loop.playForever([constant(0.25, 1), constant(0.25, 1)]);
  const expectVoltage = async (driver) => {
    await expect.poll(async () => (await app.stream())?.driver).toBe(driver);
    await expect(app.field('input-peak')).toHaveText('−12.0');
    const [left, right, voltage, spare] = decode(await loop.recordToFile(1, [3, 4, 5, 6])).planes;
    expect([left, right, spare].map(peak)).toEqual([0, 0, 0]);
    // The median, since a stall of the machine leaves a gap.
    expect(Math.abs(voltage.sort()[voltage.length >> 1] - 0.25)).toBeLessThan(0.002);
  };
  await setAudio(app, { outputDevice: 'four', envelopeChannel: 2, blockFrames: PERIOD });
  await expect(app.page.getByRole('alert')).toContainText('Output channel 2 carries the sound');
  await app.pick('Input');
  await play();
  for (const driver of Object.keys(DRIVERS)) {
    await setAudio(app, { driver, envelopeChannel: 3 });
    await expectVoltage(driver);
  }

  await loop.unplug();
  await expect(app.page.getByRole('alert')).toBeVisible();
  await loop.plugIn();
  await play();
  await expectVoltage('direct');
});
