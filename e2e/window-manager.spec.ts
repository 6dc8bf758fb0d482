// The window under a real window manager, which draws a frame, stacks windows and minimises them.
import { SCREEN, WindowManager } from '../rigs/window-manager.js';
import { expect, test as base } from './rig/fixtures.js';

const APP = 'Smolder';

const test = base.extend({
  manager: async ({ rig }, use) => {
    const manager = new WindowManager(rig);
    await manager.start();
    await use(manager);
    manager.stop();
  },
  // Naming the manager here makes it outlive the app.
  launch: ({ manager, launch }, use) => manager && use(launch),
});

const toggleCompact = (app) => app.button('Compact view').dispatchEvent('click');

test('the compact view stays above an active window, also after a restart, and the full view does not', async ({
  manager,
  launch,
}) => {
  const other = manager.openOtherWindow();
  const stackWithOtherActive = async () => {
    await manager.activate(other);
    await expect.poll(() => manager.activeWindow()).toBe(other);
    return manager.stack();
  };
  const first = await launch();
  expect(await stackWithOtherActive()).toEqual([APP, other]);
  const full = await manager.placeOf(APP);
  expect(full).toMatchObject({ width: 1040, height: 660 });

  await toggleCompact(first);
  await expect.poll(() => manager.placeOf(APP)).toEqual({ ...full, width: 480, height: 220 });
  await expect.poll(stackWithOtherActive).toEqual([other, APP]);
  await first.electron.close();

  const second = await launch();
  await expect.poll(() => manager.placeOf(APP)).toEqual({ ...full, width: 480, height: 220 });
  await expect.poll(stackWithOtherActive).toEqual([other, APP]);
  await toggleCompact(second);
  await expect.poll(() => manager.placeOf(APP)).toEqual(full);
  await expect.poll(stackWithOtherActive).toEqual([APP, other]);
});

test('the window comes back exactly where it was left, launch after launch', async ({ manager, launch }) => {
  let app = await launch();
  await manager.move(APP, 130, 90, 1111, 700);
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(1111);
  const place = await manager.placeOf(APP);
  for (let n = 0; n < 2; n++) {
    await app.electron.close();
    app = await launch();
    await expect.poll(() => manager.placeOf(APP)).toEqual(place);
  }
});

test('a maximised window comes back maximised, and goes to the compact view and back', async ({
  manager,
  launch,
}) => {
  const first = await launch();
  const usual = await manager.placeOf(APP);
  await manager.setMaximised(APP, true);
  await expect.poll(() => first.page.evaluate(() => innerWidth)).toBe(SCREEN.width);
  await first.electron.close();

  const second = await launch();
  await expect.poll(() => manager.statesOf(APP)).toContain('MAXIMIZED_VERT');
  await toggleCompact(second);
  await expect.poll(() => manager.placeOf(APP)).toEqual({ ...usual, width: 480, height: 220 });
  expect(await manager.statesOf(APP)).toEqual(['ABOVE']);
  await toggleCompact(second);
  await expect.poll(() => manager.statesOf(APP)).toContain('MAXIMIZED_VERT');
  await manager.setMaximised(APP, false);
  await expect.poll(() => manager.placeOf(APP)).toEqual(usual);
});

test('a minimised window is known to be hidden, and draws again when it is restored', async ({
  manager,
  launch,
}) => {
  const app = await launch();
  const isVisible = async () => (await app.state()).isVisible;
  await manager.minimise(APP);
  await expect.poll(() => manager.statesOf(APP)).toContain('HIDDEN');
  await expect.poll(isVisible).toBe(false);

  await manager.activate(APP);
  await expect.poll(isVisible).toBe(true);
  const shown = await app.field('input-peak').textContent();
  await expect(app.field('input-peak')).not.toHaveText(shown);
});
