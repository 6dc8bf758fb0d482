// The real app in the test host's window, used by real pointer and key events.
import { expect, test } from 'vitest';
import { drums } from '../../test/drums.js';
import { dialOf, pointAt, shownPage, startDesktop, startDrag, startHost, until } from './editor.js';
import { CLAP_AND_VST3 } from './host.js';

const beat = drums('loop_amen', 2);
const shownValue = (page, id) => dialOf(page, id).getAttribute('aria-valuenow').then(Number);
const sizeOf = (page) => page.evaluate(() => [innerWidth, innerHeight]);

test.each(CLAP_AND_VST3)('the %s shows its audio, and edits go both ways', async (format) => {
  const desktop = await startDesktop();
  const host = await startHost(desktop, format);
  await host.set('mix', 80);
  await host.loop(beat);
  expect(await host.ask('open 1')).toBe(true);
  const { id: window } = await host.window();
  const page = await shownPage(desktop, window);
  await until(() => page.locator('[data-field=input-peak]').first().textContent()).toMatch(/[−-]\d\.\d/);
  expect(await shownValue(page, 'mix')).toBe(80);
  if (format === 'clap')
    expect(await page.locator('[data-field=track]').textContent()).toBe('Drum <b>bus</b> ♪');

  await host.set('bias', 12);
  await until(() => shownValue(page, 'bias')).toBe(12);
  expect(await page.getByRole('button', { name: /^Undo/ }).isDisabled()).toBe(true);
  expect(await host.gestures()).toEqual([]);

  const before = await host.valueOf('drive');
  await startDrag(desktop, window, dialOf(page, 'drive'));
  await desktop.xdotool('mouseup', 1);
  await until(host.gestures).toEqual(['begin drive', 'set drive', 'end drive']);
  expect(await host.valueOf('drive')).toBeGreaterThan(before);
  expect(await host.valueOf('drive')).toBeCloseTo(await shownValue(page, 'drive'), 4);

  // With the transport stopped.
  await host.ask('loop -');
  await pointAt(desktop, window, page.locator('[data-parameter=warmth] .knob-value'));
  await desktop.xdotool('click', 1);
  await until(() => desktop.xdotool('getwindowfocus', '-f').then(Number)).not.toBe(window);
  await page.getByLabel('Warmth value').waitFor();
  await desktop.xdotool('type', '33 %\n');
  await until(() => host.valueOf('warmth')).toBeCloseTo(33, 4);
  await until(() => desktop.xdotool('getwindowfocus', '-f').then(Number)).toBe(window);
  expect((await host.window()).keys).toBe(0);
  await desktop.xdotool('key', 'space');
  await until(host.window.bind(host)).toMatchObject({ keys: 1 });
  expect([await host.quit(), host.complaints]).toEqual([0, '']);
});

test.each(CLAP_AND_VST3)(
  'the %s resizes from either side, follows the scale, and opens as it was left',
  async (format) => {
    const desktop = await startDesktop();
    const host = await startHost(desktop, format);
    await host.ask('open 1');
    const { id: window } = await host.window();
    let page = await shownPage(desktop, window);
    await host.ask('resize 100 100');
    await until(() => sizeOf(page)).toEqual([900, 580]);
    await startDrag(desktop, window, page.locator('.resize-grip'), 10, 5);
    await desktop.xdotool('mouseup', 1);
    await until(() => host.window()).toMatchObject({ width: 940, height: 600 });
    await until(() => sizeOf(page)).toEqual([940, 600]);
    await pointAt(desktop, window, page.getByRole('tab', { name: /Bands/ }));
    await desktop.xdotool('click', 1);
    await until(async () => {
      await host.ask('save project 65536 2');
      return desktop.run('cat', desktop.path('project'));
    }).toContain('bands');

    for (const command of ['new', 'load project 65536 2', 'activate 48000 512', 'open 1.5'])
      await host.ask(command);
    const reopened = await host.window();
    expect(reopened).toMatchObject({ width: 1410, height: 900 });
    page = await shownPage(desktop, reopened.id);
    await until(() => sizeOf(page)).toEqual([940, 600]);
    expect(await page.getByRole('tab', { selected: true }).textContent()).toContain('Bands');
    expect([await host.quit(), host.complaints]).toEqual([0, '']);
  },
);

test('a floating window stays above the host, edits, and comes back at a click on the strip', async () => {
  const desktop = await startDesktop();
  const host = await startHost(desktop, 'clap', { env: { SMOLDER_EDITOR: 'floating' } });
  const title = 'Drum <b>bus</b> ♪ – Smolder';
  const floating = async () => {
    await until(() => desktop.windows.stack()).toEqual(['Test host', title]);
    return Number(await desktop.xdotool('search', '--onlyvisible', '--name', 'Smolder$'));
  };
  await host.ask('open 1');
  const strip = await host.window();
  expect(strip.height).toBeLessThan(100);
  const window = await floating();
  const page = await shownPage(desktop, window);
  await desktop.windows.activate('Test host');
  expect(await desktop.windows.stack()).toEqual(['Test host', title]);
  await startDrag(desktop, window, dialOf(page, 'mix'), 0, 10);
  await desktop.xdotool('mouseup', 1);
  await until(host.gestures).toEqual(['begin mix', 'set mix', 'end mix']);

  await desktop.run('wmctrl', '-i', '-c', `${window}`);
  await until(() => desktop.windows.stack()).toEqual(['Test host']);
  await until(async () => {
    await desktop.xdotool('mousemove', '--window', strip.id, 10, 10, 'click', 1);
    return desktop.windows.stack();
  }).toEqual(['Test host', title]);
  await host.ask('close');
  await until(() => desktop.windows.stack()).toEqual([]);
});
