// The deb, installed and used as a musician would.
import { execFile, spawn } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { machine } from 'node:os';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { Desktop } from '../../rigs/desktop.js';
import { familyOf, roleOf } from '../../rigs/processes.js';
import { ScratchSystem } from '../../rigs/scratch-system.js';
import { drums } from '../../test/drums.js';
import { decode, encode } from '../../test/ffmpeg.js';
import { constant, peak } from '../../test/signals.js';
import { ArdourEditor } from './ardour-editor.js';
import { ARDOUR } from './ardour-install.js';
import { ArdourWindow } from './ardour-window.js';
import { until } from './editor.js';
import { differenceDb, fromLibrary } from './reference.js';

const ardour = new ArdourWindow();
const system = new ScratchSystem(ardour.path('system'));
const beat = drums('loop_amen', 4);
const asUser = (...command) => system.run([...system.asUser, ...command], ardour.env);
const dpkg = (...args) => system.run([...system.asRoot, 'dpkg', '--no-triggers', ...args]);
let deb;

function expectSandbox(pid) {
  const renderer = familyOf(pid).find((one) => roleOf(one) === 'renderer');
  expect(
    familyOf(pid)
      .map(({ command }) => command)
      .join(),
  ).not.toContain('--no-sandbox');
  expect(readFileSync(`/proc/${renderer.pid}/status`, 'utf8')).toMatch(/^Seccomp:\s+2/m);
}

beforeAll(async () => {
  await promisify(execFile)(process.execPath, [
    '--import=tsx',
    'scripts/dist.ts',
    '--out',
    ardour.path('release'),
  ]);
  deb = ardour.path(
    'release',
    readdirSync(ardour.path('release')).find((name) => name.endsWith('.deb')),
  );
  await system.start();
  dpkg('--install', deb);
  await ardour.setUpWithoutPlugins();
  encode(ardour.path('beat.wav'), beat);
}, 400_000);

afterAll(async () => {
  system.stop();
  await ardour.dispose();
});

it('renders, for a user who is not root and has no Node', () => {
  expect(asUser('sh', '-c', 'id -u; command -v node c++ || true')).toBe('1000\n');
  asUser(
    'smolder',
    'render',
    ardour.path('beat.wav'),
    ardour.path('out.wav'),
    '--drive',
    '18',
    '--auto-gain',
    'off',
  );
  asUser('smolder', 'render', ardour.path('beat.wav'), ardour.path('out.flac'));
  const expected = fromLibrary(beat, { drive: 18, autoGain: 'off' }).map((plane) => plane.subarray(50));
  expect(
    differenceDb(
      decode(ardour.path('out.wav')).planes.map((plane) => plane.subarray(0, -50)),
      expected,
    ),
  ).toBeLessThan(-90);
});

// Before the app has ever run, so the plug-in has to find it by itself.
it('lets Ardour find the plug-ins, and open the editor in its sandbox', async () => {
  expect(asUser('lv2ls')).toContain('urn:smolder:saturator\n');
  const scanner = ['env', `LD_LIBRARY_PATH=/usr/lib/${ARDOUR}`, `/usr/lib/${ARDOUR}/ardour-vst3-scanner`];
  system.run([
    ...system.asRoot,
    'touch',
    '-d',
    '@1000000000',
    `/usr/lib/vst3/Smolder.vst3/Contents/${machine()}-linux/Smolder.so`,
  ]);
  asUser(...scanner, '-f', '/usr/lib/vst3/Smolder.vst3');
  ardour.launcher = system.asUser;
  await ardour.start('project');
  await ardour.addTrack('VST3', ardour.path('beat.wav'));
  const editor = new ArdourEditor(ardour);
  await editor.openWindow();
  const window = /Window id: (\w+)/.exec(await ardour.run('xwininfo', '-name', await editor.title()))[1];
  await until(() => editor.place()).toMatchObject({ width: 1040 });
  await until(() => ardour.coloursIn(Number(window))).toBeGreaterThan(1500);
  expect(readlinkSync(`/proc/${ardour.editorPid()}/exe`)).toBe('/usr/lib/smolder/smolder');
  expectSandbox(ardour.editorPid());
  await ardour.quit();
  process.kill(ardour.editorPid(), 'SIGKILL');
});

it('opens from its menu entry and plays, and a second installation keeps the settings', async () => {
  const desktop = new Desktop('pulseaudio');
  onTestFinished(() => desktop.dispose());
  await desktop.start();
  const [, command] = /^Exec=(\w+)/m.exec(
    asUser('cat', '/usr/share/applications/app.smolder.Smolder.desktop'),
  );
  const [program, ...args] = [...system.asUser, command];
  const app = spawn(program, args, { env: { ...desktop.env, DISPLAY: ardour.env.DISPLAY }, stdio: 'ignore' });
  onTestFinished(() => void app.kill());
  await until(async () => ardour.coloursIn(Number(await ardour.xdotool('getactivewindow')))).toBeGreaterThan(
    500,
  );
  await ardour.xdotool('key', 'ctrl+u');
  await until(async () => peak((await desktop.pass([constant(0, 0.5)])).returned[0])).toBeGreaterThan(0.05);
  expectSandbox(app.pid);
  app.kill();
  await until(() => familyOf(app.pid)).toEqual([]);

  const settings = () => readFileSync(desktop.path('smolder', 'settings.json'), 'utf8');
  const before = settings();
  dpkg('--install', deb);
  expect([settings(), JSON.parse(before).presetName]).toEqual([before, 'Smolder']);
});

it('leaves none of its files when it is removed', () => {
  expect(system.changedFiles().length).toBeGreaterThan(100);
  dpkg('--remove', 'smolder');
  expect(system.changedFiles()).toEqual([]);
});
