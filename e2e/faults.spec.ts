// Faults against the real loop and real processes. How long each recovery takes is measured in bench/.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { resolveElectron } from '../main/cli/electron/resolve.js';
import { decode, encode } from '../test/ffmpeg.js';
import { between, constant, join, noise, peak, sine } from '../test/signals.js';
import { mismatch, onset } from '../rigs/compare.js';
import { expect, PERIOD, test } from './rig/fixtures.js';
import { familyOf, hostsOf, isAlive } from '../rigs/processes.js';

const burst = (seed) => [join(constant(0, 0.1), noise(0.4, 0.3, seed), constant(0, 0.1))];
const isRunning = (app) => async () => {
  const { stream, fault } = (await app.state()).status;
  return !fault && Boolean(stream?.output);
};

function saveSettings(rig, settings) {
  mkdirSync(rig.path('smolder'), { recursive: true });
  writeFileSync(rig.path('smolder', 'settings.json'), JSON.stringify({ version: 1, ...settings }));
}

test('the app outlives ten unpluggings with its settings, and leaves nothing behind', async ({
  loop,
  launch,
}) => {
  test.setTimeout(150_000);
  const app = await launch();
  await app.type('Mix', '0');
  await app.goLive();
  const { pid } = app;
  const censuses = [];
  for (let round = 0; round < 10; round++) {
    await loop.unplug();
    await expect(app.page.getByRole('alert')).toContainText(
      '"default" has stopped or was unplugged. Audio resumes when the device is available.',
    );
    await loop.plugIn();
    await expect.poll(isRunning(app), { intervals: [100] }).toBe(true);
    if (round !== 1 && round !== 9) continue;
    await expect.poll(() => hostsOf(pid).length).toBe(1);
    censuses.push(familyOf(pid));
  }
  expect(mismatch((await loop.pass(burst(1))).returned[0], burst(1)[0])).toBeLessThan(1e-6);
  const [early, late] = censuses;
  expect(late.length).toBe(early.length);
  // A leak of one a round would be eight. Chromium's own pools come and go by a few.
  expect(late[0].threads - early[0].threads).toBeLessThan(8);
});

test('it waits for its own input, and a device plugged in later is listed', async ({ loop, launch }) => {
  const others = readFileSync(loop.path('.asoundrc'));
  const app = await launch();
  await app.button('Audio…').click();
  loop.addDevice('stagebox');
  await app.choose('Input device', 'stagebox');
  await app.button('Close').click();
  await app.goLive();

  writeFileSync(loop.path('.asoundrc'), others);
  await loop.unplug();
  await loop.plugIn();
  await expect(app.page.getByRole('alert')).toContainText('"stagebox" has stopped');
  await app.page.waitForTimeout(3000);
  // There is no stream at all while it tries the device again.
  await expect.poll(async () => (await app.stream())?.input).toBeNull();
  loop.addDevice('stagebox');
  await expect.poll(async () => (await app.stream())?.input?.name, { timeout: 15000 }).toBe('stagebox');
});

test('a killed or hung host restarts, and the recording keeps what came before and after', async ({
  loop,
  launch,
}) => {
  const app = await launch();
  await app.type('Mix', '0');
  await app.goLive();
  await app.answerDialogs(loop.path('take.wav'));
  await app.button(/^Record/).click();
  const { pid } = app;
  await loop.pass(burst(1));
  for (const signal of ['SIGKILL', 'SIGSTOP']) {
    await expect.poll(() => hostsOf(pid).length).toBe(1);
    const [host] = hostsOf(pid);
    process.kill(host, signal);
    await expect.poll(() => isAlive(host)).toBe(false);
    await expect.poll(isRunning(app), { timeout: 15000 }).toBe(true);
  }
  await loop.pass(burst(2));
  await app.button(/^Record/).click();

  const [take] = decode(loop.path('take.wav')).planes;
  expect(mismatch(take, burst(1)[0])).toBe(0);
  expect(mismatch(take.subarray(onset(take) + 20000), burst(2)[0])).toBe(0);
  await app.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().getMenuItemById('copyDiagnostics').click(),
  );
  await expect
    .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
    .toMatch(/Electron \d+.*"sampleRate": 48000.*stopped unexpectedly.*stopped responding/s);
});

test('sound carries on through a renderer crash, the window returns, and killing main silences the host', async ({
  loop,
  launch,
}) => {
  const app = await launch();
  await app.type('Mix', '0');
  await app.goLive();
  const { pid } = app;
  const input = [join(constant(0, 0.1), noise(0.4, 2.5), constant(0, 0.1))];
  const passing = loop.pass(input);
  await app.page.waitForTimeout(1000);
  process.kill(
    await app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(),
    ),
    'SIGKILL',
  );
  expect(mismatch((await passing).returned[0], input[0])).toBeLessThan(1e-6);
  // Playwright's page does not survive a crash, so main is asked.
  const text = () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    );
  await expect.poll(text).toMatch(/Mute.*The window crashed.*MIX\s+0 %/s);

  const hosts = hostsOf(pid);
  process.kill(pid, 'SIGKILL');
  await expect.poll(() => hosts.filter(isAlive)).toEqual([]);
  expect(hosts).not.toEqual([]);
});

test('a refused rate or a missing device is named, with a way out', async ({ loop, launch }) => {
  saveSettings(loop, { audio: { outputDevice: 'Gone', sampleRate: 44100 } });
  const app = await launch();
  await expect(app.page.getByRole('alert')).toContainText('The output "Gone" is not connected');
  await app.button('Use the default devices').click();
  await expect(app.page.getByRole('alert')).toContainText('"default" refuses 44100 Hz.');
  await expect(app.field('stream')).toContainText('No audio device');
  await app.button('Use 48000 Hz').click();
  await expect(app.field('stream')).toContainText('estimated');
});

test('a naudiodon that will not load is stood in for, and with no PortAudio files and the silent clock work', async ({
  loop,
  launch,
  cli,
}) => {
  const folder = resolve('.cache', 'broken-app');
  rmSync(folder, { recursive: true, force: true });
  for (const part of ['dist', 'package.json']) cpSync(part, `${folder}/${part}`, { recursive: true });
  mkdirSync(`${folder}/node_modules/naudiodon/build/Release`, { recursive: true });
  writeFileSync(`${folder}/node_modules/naudiodon/build/Release/naudiodon.node`, 'not a library');
  const live = cli(['live', '--json'], `${folder}/dist/cli.js`);
  await live.running();
  expect([(await live.figures()).driver, live.stderr]).toEqual([
    'direct',
    expect.stringContaining('not installed'),
  ]);

  // The system's library is hidden from these processes by a broken one that comes first in the search.
  delete loop.env.SMOLDER_PORTAUDIO;
  writeFileSync(`${folder}/libportaudio.so.2`, 'not a library');
  loop.env.LD_LIBRARY_PATH = folder;
  const file = encode(loop.path('tone.wav'), [sine(440, 0.5, 20)]);
  const app = await launch(
    [file],
    resolveElectron(folder, () => undefined),
  );
  await expect(app.page.getByRole('alert')).toContainText('PortAudio could not be loaded');
  await expect(app.field('input-peak')).toHaveText('−6.0');
  expect((await cli(['render', file, loop.path('out.wav')], `${folder}/dist/cli.js`).done).code).toBe(0);
  expect(await cli(['live'], `${folder}/dist/cli.js`).done).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/PortAudio could not be loaded.*Install it: the package is libportaudio2/),
  });
});

test('Quit and Ctrl-C end every process, even with the device gone or the host hung', async ({
  loop,
  launch,
  cli,
}) => {
  const app = await launch();
  await expect.poll(isRunning(app)).toBe(true);
  const live = cli(['live', '--block', `${PERIOD}`]);
  await live.running();
  const everyone = [app.pid, live.child.pid].flatMap((pid) => familyOf(pid).map((one) => one.pid));
  process.kill(hostsOf(live.child.pid)[0], 'SIGSTOP');
  await loop.unplug();
  live.child.kill('SIGINT');
  await app.electron.close();
  expect((await live.done).code).toBe(0);
  await expect.poll(() => everyone.filter(isAlive)).toEqual([]);
});

test('a full disk stops `live --record` with a playable file, and the sound goes on', async ({ loop }) => {
  mkdirSync(loop.path('small'));
  const live = `"${process.execPath}" dist/cli.js live --block ${PERIOD} --seconds 2 --json --record "$HOME/small/take.wav"`;
  const script = `mount -t tmpfs -o size=200k tmpfs "$HOME/small" && ${live}; status=$?; cp "$HOME/small/take.wav" "$HOME"; exit $status`;
  const { status, stdout, stderr } = spawnSync(
    'unshare',
    ['--map-root-user', '--mount', 'sh', '-c', script],
    { env: loop.env, encoding: 'utf8' },
  );
  expect(stderr, 'a small disk needs a mount namespace').toMatch(
    /take.wav: recording stopped after 0\.\d s, because the disk is full/,
  );
  expect([status, JSON.parse(stdout).seconds > 1.5]).toEqual([1, true]);
  const bytes = readFileSync(loop.path('take.wav'));
  expect([bytes.readUInt32LE(4) + 8, decode(loop.path('take.wav')).planes[0].length > 15000]).toEqual([
    bytes.length,
    true,
  ]);
});

test('the app says when a recording can grow no more, and plays on', async ({ loop, launch }) => {
  const app = await launch();
  await app.button('Unmute').click();
  await app.electron.evaluate(() => void process.on('SIGXFSZ', () => undefined));
  await app.answerDialogs(loop.path('take.wav'));
  await app.button(/^Record/).click();
  execFileSync('prlimit', ['--pid', `${app.pid}`, '--fsize=600000:']);
  await expect(app.page.getByRole('alert')).toContainText('recording stopped after 1.');
  expect(peak(decode(loop.path('take.wav')).planes[0])).toBeGreaterThan(0.02);
  expect(peak((await loop.record(2)).returned[0])).toBeGreaterThan(0.02);
});

test('waking restarts the stream, a denied microphone is explained, and built-in devices warn of feedback', async ({
  loop,
  launch,
}) => {
  loop.addDevice('Built-in');
  saveSettings(loop, { audio: { inputDevice: 'Built-in', outputDevice: 'Built-in', blockFrames: PERIOD } });
  const app = await launch();
  const [host] = hostsOf(app.pid);
  await app.electron.evaluate(({ powerMonitor }) => powerMonitor.emit('resume'));
  await expect.poll(() => isAlive(host)).toBe(false);
  await expect.poll(isRunning(app)).toBe(true);

  // Linux has no such permission, so the answer that macOS would give is put in its place.
  const answer = (status) =>
    app.electron.evaluate(
      ({ systemPreferences }, text) => void (systemPreferences.getMediaAccessStatus = () => text),
      status,
    );
  await answer('denied');
  await app.pick('Input');
  await expect(app.page.getByRole('alert')).toContainText('Privacy & Security › Microphone');
  await answer('granted');

  await loop.playForever([sine(440, 0.25, 1)]);
  const recording = loop.record(4);
  await app.pick('Input');
  await app.button('Unmute').click();
  await expect(app.page.getByRole('dialog')).toContainText('can feed back');
  expect(peak((await recording).returned[0])).toBe(0);
  await app.inspect('feedback');
  await app.button('Stay muted').click();
  await app.button('Unmute').click();
  await expect(app.page.locator('header')).toContainText('Unmute');
  await app.button('Unmute anyway').click();
  expect(peak(between((await loop.record(1)).returned[0], 0.5))).toBeGreaterThan(0.1);
});
