// The window on a real Wayland compositor: Weston, in a window on the virtual display. Its headless back end has
// no keyboard, and Electron 25 crashes without one.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { familyOf } from '../rigs/processes.js';
import { expect, test as base } from './rig/fixtures.js';

const SOCKET = 'wayland-smolder';

const test = base.extend({
  rig: async ({ rig }, use) => {
    const args = ['--backend=x11-backend.so', '--use-pixman', '--width=1600', '--height=1000'];
    const weston = spawn('weston', [...args, `--socket=${SOCKET}`], { env: rig.env, stdio: 'ignore' });
    await expect.poll(() => existsSync(rig.path('run', SOCKET))).toBe(true);
    Object.assign(rig.env, { WAYLAND_DISPLAY: SOCKET, XDG_SESSION_TYPE: 'wayland' });
    await use(rig);
    weston.kill();
  },
});

for (const [platform, hasX11] of [
  ['x11', true],
  ['wayland', false],
]) {
  test(`in a Wayland session ${hasX11 ? 'with' : 'without'} an X display, \`smolder\` opens on ${platform}`, async ({
    rig,
    cli,
  }) => {
    if (!hasX11) delete rig.env.DISPLAY;
    const { child, done } = cli([]);
    // The settings are first saved once there is a window.
    await expect.poll(() => existsSync(rig.path('smolder', 'settings.json'))).toBe(true);
    expect(familyOf(child.pid)[1].command).toContain(`--ozone-platform=${platform}`);
    child.kill('SIGTERM');
    await done;
  });
}

test('on Wayland the compact view says how to keep it on top, and the stored position is kept', async ({
  rig,
  launch,
}) => {
  const settings = rig.path('smolder', 'settings.json');
  const window = { x: 120, y: 90, width: 1100, height: 700, isMaximized: false };
  mkdirSync(rig.path('smolder'));
  writeFileSync(settings, JSON.stringify({ version: 1, window }));
  const app = await launch(['--ozone-platform=wayland']);
  await app.button('Compact view').dispatchEvent('click');
  await expect(app.page.getByText('Always on Top')).toBeVisible();
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(480);
  await app.electron.close();
  expect(JSON.parse(readFileSync(settings, 'utf8')).window).toMatchObject({ x: 120, y: 90 });
});
