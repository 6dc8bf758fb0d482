// How the app fits into a desktop: its sandbox, its origin, dialogs, keyboards and file managers.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolveElectron } from '../main/cli/electron/resolve.js';
import { encode } from '../test/ffmpeg.js';
import { sine } from '../test/signals.js';
import { expect, test } from './rig/fixtures.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** The app, with a script run ahead of it, to see or answer what is out of Playwright's reach. */
function appAfter(rig, script) {
  const folder = rig.path('wrapped');
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, JSON.stringify({ ...manifest, main: 'main.js' }));
  writeFileSync(
    `${folder}/main.js`,
    `(${script})(require('electron')); require(${JSON.stringify(resolve(manifest.main))});`,
  );
  const { executable, fallback } = resolveElectron(resolve('.'), () => undefined);
  return fallback ? resolveElectron(folder, () => undefined) : { executable, args: [folder, '--no-sandbox'] };
}

test('where the sandbox cannot start, `smolder` gives the cause and the fix, and leaves it on', ({ rig }) => {
  // A user whose group is not mapped may not make a user namespace.
  const { status, stderr } = spawnSync('unshare', ['--map-user=1000', process.execPath, 'dist/cli.js'], {
    env: rig.env,
    encoding: 'utf8',
    timeout: 30_000,
  });
  expect(stderr).toMatch(/FATAL.*smolder: .*sandbox needs user namespaces.*sudo /s);
  expect(status).toBe(1);
});

test('an AppImage whose launcher turned the sandbox off opens no window unless the user agrees', ({
  rig,
}) => {
  const { executable, args } = appAfter(rig, ({ app, dialog }) => {
    dialog.showMessageBox = async ({ detail, buttons }) => {
      console.log(detail);
      return { response: buttons.indexOf(process.env.ANSWER) };
    };
    app.on('browser-window-created', () => {
      console.log('A window opened');
      setImmediate(() => app.quit());
    });
  });
  const run = (APPDIR, ANSWER) =>
    spawnSync(executable, [...args, '--no-sandbox'], {
      env: { ...rig.env, APPDIR, ANSWER },
      encoding: 'utf8',
      timeout: 30_000,
    }).stdout;
  expect(run(dirname(executable), 'Quit')).toMatch(/user namespaces.*install the deb[^\n]*\n$/);
  expect(run(dirname(executable), 'Open Without the Sandbox')).toMatch(/install the deb.*A window opened/s);
  expect(run(rig.path('another AppImage'), 'Quit').trim()).toBe('A window opened');
});

test('the page has a secure origin of its own, which serves its files and no others', async ({ launch }) => {
  const { electron, page } = await launch();
  expect(
    await page.evaluate(async () => [
      location.origin,
      isSecureContext,
      typeof navigator.requestMIDIAccess,
      (await navigator.permissions.query({ name: 'midi' })).state,
      [...(await document.fonts.ready)].map(({ status }) => status),
    ]),
  ).toEqual(['smolder://app', true, 'function', 'granted', ['loaded']]);

  const statusOf = (url) => electron.evaluate(async ({ net }, to) => (await net.fetch(to)).status, url);
  expect(await statusOf('smolder://app/index.css')).toBe(200);
  for (const rest of ['app/', 'app/../app.js', 'app/..%2fapp.js', 'app/..%5capp.js', 'app/%', 'b/index.css'])
    expect(await statusOf(`smolder://${rest}`), rest).toBe(404);
});

test('About has the name and version of the app', async ({ rig, launch }) => {
  const watching = appAfter(rig, ({ app }) => {
    const set = app.setAboutPanelOptions;
    app.setAboutPanelOptions = (options) => set.call(app, (globalThis.about = options));
  });
  const { electron } = await launch([], watching);
  expect(await electron.evaluate(() => globalThis.about)).toMatchObject({
    applicationName: 'Smolder',
    applicationVersion: manifest.version,
  });
});

test('each dialog opens where its kind of file was last chosen, even after a restart', async ({
  rig,
  launch,
}) => {
  for (const folder of ['stems', 'sounds', 'takes']) mkdirSync(rig.path(folder));
  let app = await launch();
  /** Gives the path that the command's dialog offered. */
  const offered = async (command, payload, answer) => {
    await app.electron.evaluate(({ dialog }, filePath) => {
      dialog.showOpenDialog = dialog.showSaveDialog = async (_, { defaultPath }) => {
        globalThis.offered = defaultPath;
        return { filePath, filePaths: filePath ? [filePath] : [] };
      };
    }, answer);
    await app.page.evaluate(([name, value]) => window.smolder[name](value), [command, payload]);
    return app.electron.evaluate(() => globalThis.offered);
  };
  const stem = encode(rig.path('stems', 'a.wav'), [sine(440, 0.5, 1)]);
  expect(await offered('openFile', {}, stem)).toBe(rig.home);
  await offered('exportPreset', (await app.state()).presets[0].name, rig.path('sounds', 'a.json'));
  await offered('setRecording', true, rig.path('takes', 'a.wav'));
  await app.electron.close();

  app = await launch();
  expect(await offered('openKeyFile', {})).toBe(rig.path('stems'));
  expect(await offered('importPreset', {})).toBe(rig.path('sounds'));
  expect(dirname(await offered('setRecording', true))).toBe(rig.path('takes'));
  rmSync(rig.path('stems'), { recursive: true });
  expect(await offered('openFile', {})).toBe(rig.home);
  writeFileSync(rig.path('smolder', 'folders.json'), '{ "presets": 1 }');
  expect(await offered('importPreset', {})).toBe(rig.home);
});

test('shortcuts follow the letter on a Latin layout, and the place on any other', async ({ launch }) => {
  const { page, state, type } = await launch();
  const keyboard = await page.context().newCDPSession(page);
  const [CTRL, SHIFT] = [2, 8];
  const press = (key, code, modifiers = CTRL) =>
    keyboard.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, code, modifiers });
  const mixIs = (value, why) => expect.poll(async () => (await state()).parameters.mix, why).toBe(value);

  await type('Mix', '20');
  for (const [layout, key, code] of [
    ['Russian', 'я', 'KeyZ'],
    ['Greek', 'ζ', 'KeyZ'],
    ['Hebrew', 'ז', 'KeyZ'],
    ['Hindi', 'ॆ', 'KeyZ'],
    ['AZERTY', 'z', 'KeyW'],
    ['Dvorak', 'z', 'Slash'],
  ]) {
    await press(key, code);
    await mixIs(50, `undo in ${layout}`);
    await press(key.toUpperCase(), code, CTRL | SHIFT);
    await mixIs(20, `redo in ${layout}`);
  }

  // What AZERTY, Dvorak and BÉPO have in the place of Z is not undo.
  for (const key of ['w', ';', 'à']) await press(key, 'KeyZ');
  await press('б', 'Comma');
  await expect(page.getByRole('combobox', { name: 'Block size' })).toBeVisible();
  await mixIs(20);
});

test('a file that a file manager gives as a URL is opened', async ({ rig, launch }) => {
  const file = encode(rig.path('bäss #1.wav'), [sine(110, 0.5, 1)]);
  const { state } = await launch([pathToFileURL(file).href]);
  await expect.poll(async () => (await state()).file?.name).toBe('bäss #1.wav');
});
