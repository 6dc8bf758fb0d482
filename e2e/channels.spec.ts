// A device with more channels than the sound needs.
import { decode } from '../test/ffmpeg.js';
import { constant, peak } from '../test/signals.js';
import { expect, PERIOD, test } from './rig/fixtures.js';

test('a signal on the wrong input is found, and its envelope leaves on a spare output', async ({
  loop,
  launch,
}) => {
  loop.addDevice('four', [1, 2, 5, 6], [3, 4, 5]);
  const play = () => loop.playForever([0, 0, 0, 0.25].map((level) => constant(level, 1)));
  const [app] = await Promise.all([launch(), play()]);
  const { page } = app;
  const setAudio = (changes) => page.evaluate((audio) => window.smolder.setAudio(audio), changes);
  const expectVoltage = async (driver) => {
    await expect.poll(async () => (await app.stream())?.driver).toBe(driver);
    await expect(app.field('envelope')).toContainText('0.250');
    const [left, right, voltage] = decode(await loop.recordToFile(1, [3, 4, 5])).planes;
    expect([left, right].map(peak)).toEqual([0, 0]);
    // The recorder starts before its ports are connected.
    expect(peak(voltage.subarray(2 * PERIOD).map((x) => x - 0.25))).toBeLessThan(0.002);
  };

  await test.step('the dialog meters every channel, and a hint names the one with signal', async () => {
    await setAudio({ inputDevice: 'four', outputDevice: 'four', envelopeChannel: 3, blockFrames: PERIOD });
    await app.button('Audio…').click();
    await app.button('Open the input').click();
    await expect(page.getByRole('meter', { name: 'Input 4' })).toHaveAttribute('aria-valuenow', '-12');
    await expect(page.getByRole('meter', { name: 'Input 1' })).toHaveAttribute('aria-valuenow', '-60');
    await expect(page.getByRole('combobox', { name: 'Output device' })).toContainText(
      'System default (default)',
    );
    const hint = page.getByText('The input is silent');
    await expect(hint).toContainText('there is signal on channel 4');
    await app.inspect('channels');
    await app.button('Close').click();
    await app.button('Use channel 4').click();
    await expect(app.field('input-peak')).toHaveText('−12.0');
    await expect(hint).toBeHidden();
  });

  await test.step('the voltage comes while muted, with both drivers and after a loss', async () => {
    await expectVoltage('naudiodon');
    await setAudio({ driver: 'direct' });
    await expect.poll(async () => (await app.stream())?.driver).toBe('direct');
    await loop.unplug();
    await expect(page.getByRole('alert')).toBeVisible();
    await loop.plugIn();
    await play();
    await expectVoltage('direct');
  });

  await test.step('another output turns it off', async () => {
    await app.setAudio({ 'Output device': 'System default (default)' });
    expect((await app.state()).audio.envelopeChannel).toBeNull();
  });
});
