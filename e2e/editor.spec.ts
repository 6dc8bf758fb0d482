// The editor process in real Electron, with a stand-in for the plug-in. plugin/ has the tests in real hosts.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { PARAMETER_IDS, PARAMETERS } from '../dsp/parameters/index.js';
import { linkAddress } from '../main/editor/link/server.js';
import { PresetLibrary } from '../main/state/preset-library.js';
import { familyOf, hostsOf, isAlive } from '../rigs/processes.js';
import { drums } from '../test/drums.js';
import { sine } from '../test/signals.js';
import { test } from './rig/editors.js';
import { expect } from './rig/fixtures.js';
import { inspect, pixelsOf } from './rig/inspect.js';

const expectValue = (knob, value) => expect(knob).toHaveAttribute('aria-valuenow', `${value}`);

async function litShareOf(canvas) {
  const { data, width, height } = await pixelsOf(canvas);
  return data.filter((red, i) => i % 4 === 0 && red > 70).length / (width * height);
}

test('edits reach the host as gestures, and its automation is no edit', async ({ editors }) => {
  const { plugin, page, knob, button, type, pick, edits, grab } = await editors.open([
    ['values', 'drive', 6, 'release', 249.999954, 'style', 1, 'nonsense', 1, 'mix', 'NaN'],
  ]);
  await expectValue(knob('Release'), 250);
  plugin.send('values', 'drive', 12);
  await expectValue(knob('Drive'), 12);
  await expect(button('Undo')).toBeDisabled();
  expect(await edits()).toEqual([]);

  const dragBy = await grab('Drive');
  await dragBy(50, 2);
  await page.mouse.up();
  expect(await edits()).toEqual(['begin drive', 'set drive 15', 'set drive 18', 'end drive']);

  // Undo leaves alone what the host has moved since.
  plugin.send('values', 'attack', 33);
  await expectValue(knob('Attack'), 33);
  await button('Undo').click();
  expect(await edits()).toEqual(['begin drive', 'set drive 12', 'end drive']);

  await knob('Drive').press('PageUp');
  await expect.poll(() => plugin.heard).toContain('end drive');
  expect(await edits()).toEqual(['begin drive', 'set drive 14.4', 'end drive']);
  // Two clicks of the wheel, each of 2 % of 24 dB, are one gesture.
  await knob('Drive').evaluate((dial) => {
    for (const deltaY of [100, 100]) dial.dispatchEvent(new WheelEvent('wheel', { deltaY, bubbles: true }));
  });
  await expect.poll(() => plugin.heard).toContain('end drive');
  expect(await edits()).toEqual(['begin drive', 'set drive 13.92', 'set drive 13.44', 'end drive']);
  await pick('Soft');
  expect(await edits()).toEqual(['begin style', 'set style 0', 'end style']);

  // The keyboard is the host's, but for a field or a menu.
  await type('Release', '1 s');
  await expect.poll(() => plugin.heard).toContain('focus 0');
  expect(plugin.take('focus', 'set', 'space')).toEqual(['focus 1', 'set release 1000', 'focus 0']);
  await button('Bypass').press(' ');
  await expect.poll(() => plugin.heard).toEqual(['space']);
  await knob('Release').press('Enter');
  await expect.poll(() => plugin.last('focus')).toBe('1');
  plugin.send('blur');
  await expect(page.getByRole('textbox')).toHaveCount(0);

  // After `cancel`, the rest of the drag is lost, and the knob shows the host's value.
  const dragOn = await grab('Drive');
  await dragOn(10);
  await edits();
  plugin.send('cancel');
  plugin.send('values', 'drive', 3);
  await expectValue(knob('Drive'), 3);
  await dragOn(40);
  await page.mouse.up();
  expect(await edits()).toEqual([]);

  await page.mouse.move(1034, 654);
  await page.mouse.down();
  await page.mouse.move(994, 300);
  await page.mouse.up();
  await expect.poll(() => plugin.last('resize')).toBe('1000 580');
});

test('presets and A/B are edits, and the editor opens as it was left', async ({ editors, rig }) => {
  await new PresetLibrary(rig.path('smolder', 'presets')).save({ name: 'Mine', parameters: { drive: 2 } });
  const first = await editors.open([
    ['preset', 'Default'],
    ['view', '{"display":{"scale":7}'],
  ]);
  expect(first.plugin.take('preset', 'view')).toEqual([]);
  await first.type('Drive', '20');
  await first.pick('B');
  await first.button('Presets: Default, edited').click();
  await first.edits();
  await first.button('Mine').click();
  expect(await first.edits()).toEqual(['begin drive', 'set drive 2', 'end drive']);
  await inspect({ ...editors, page: first.page }, 'editor-presets');
  await first.page.getByRole('button', { name: /^Kick ducks bass/ }).dblclick();
  await expect.poll(() => first.plugin.last('preset')).toBe('Kick ducks bass');
  expect((await first.edits()).filter((edit) => edit.includes(' attack'))).toEqual([
    'begin attack',
    'set attack 5',
    'end attack',
  ]);

  await expect(first.page.getByRole('status')).toContainText('“Kick ducks bass” needs a sidechain');
  await first.button('Turn on External key').click();
  expect(await first.edits()).toEqual(['begin externalKey', 'set externalKey 1', 'end externalKey']);
  await expect(first.button('External key')).toHaveAttribute('aria-pressed', 'true');
  await expect(first.page.getByRole('status')).toHaveCount(0);

  await first.tab('Bands').click();
  await first.pick('Spectrum');
  await expect.poll(() => first.plugin.last('view')).toContain('spectrum');
  const closed = first.page.waitForEvent('close');
  first.plugin.close();
  await closed;

  const second = await editors.open([
    ['preset', '<b>From elsewhere</b>'],
    ['view', first.plugin.last('view')],
  ]);
  await expect(second.button('Presets: <b>From elsewhere</b>')).toBeVisible();
  await expect(second.tab('Bands')).toHaveAttribute('aria-selected', 'true');
  for (const name of ['B', 'Spectrum'])
    await expect(second.page.getByRole('radio', { name, exact: true })).toBeChecked();
  await second.pick('A');
  await expect.poll(() => second.plugin.last('preset')).toBe('Default');
  expect(await second.edits()).toEqual(['begin drive', 'set drive 20', 'end drive']);
});

test('it shows the effect with its audio, and nothing that belongs to the host', async ({ editors }) => {
  const { plugin, page, knob, tab, button, field, number, type, pick } = await editors.open([
    ['track', '<i>Drum</i> bus'],
    ['preset', 'Default'],
  ]);
  await expect(field('track')).toHaveText('<i>Drum</i> bus');
  plugin.send('track', 'Drum bus, with the room microphones and the parallel compression');

  const tabs = ['Envelope moves', 'Voicing', 'Bands', 'Dynamics'];
  await expect(page.getByRole('tab')).toHaveText(tabs);
  const shown = new Set();
  for (const title of tabs.toReversed()) {
    await tab(title).click();
    const names = await page.getByRole('slider').evaluateAll((all) => all.map((one) => one.ariaLabel));
    for (const name of names) shown.add(name);
  }
  const numbers = PARAMETER_IDS.map((id) => PARAMETERS[id]).filter(({ kind }) => kind !== 'choice');
  expect([...shown].sort()).toEqual(numbers.map(({ label }) => label).sort());
  await knob('Drive').click({ button: 'right' });
  const HOSTS_OWN = /Audio…|Open…|Export|Record|MIDI|Send|Play|Pause|mute|Demo|Source/i;
  expect(await page.locator('body').ariaSnapshot()).not.toMatch(HOSTS_OWN);
  expect(hostsOf(editors.electron.process().pid)).toEqual([]);

  // BS.1770 gives a stereo tone of 1 kHz its peak level as its loudness.
  const tone = sine(1000, 0.25, 1);
  plugin.sendAudio([tone, tone], 4);
  plugin.play([tone, tone]);
  await expect(field('auto-gain-state')).toHaveText('Held');
  for (const name of ['input-peak', 'input-true-peak', 'input-lufs'])
    await expect.poll(() => number(name), name).toBeCloseTo(20 * Math.log10(0.25), 0);
  await expect.poll(() => number('envelope')).toBeGreaterThan(0.1);
  await pick('Harmonics');
  await expect(page.getByRole('list', { name: 'Harmonics' }).locator('b').nth(1)).toHaveText(/−\d\d/);
  await pick('Spectrum');
  // The output's line is the only white on a plot that has three decades from 20 Hz.
  const peakDecades = async () => {
    const { data, width } = await pixelsOf(page.getByRole('img', { name: /^The spectrum/ }));
    const x = Math.floor(data.findIndex((blue, i) => i % 4 === 2 && blue > 150) / 4) % width;
    return (3 * x) / (await page.locator('.crossovers').boundingBox()).width;
  };
  await expect.poll(peakDecades).toBeCloseTo(Math.log10(1000 / 20), 1);
  await pick('Curve');

  const beat = drums('loop_amen', 7);
  plugin.sendAudio(beat, 5);
  plugin.play(beat);
  // Each share is more than the scales and an empty trace cover.
  const least = {
    'The waveform': 0.03,
    'The transfer curve': 0.005,
    'Input meter': 0.1,
    'Output meter': 0.1,
  };
  for (const [name, share] of Object.entries(least))
    await expect.poll(() => litShareOf(page.getByRole('img', { name })), name).toBeGreaterThan(share);
  await inspect({ ...editors, page }, 'editor', [
    [1040, 660],
    [900, 580],
  ]);

  const meanPower = beat[0].reduce((sum, sample) => sum + sample ** 2, 0) / beat[0].length;
  plugin.send('learnt', 10 * Math.log10(meanPower) - 18);
  plugin.send('preset', 'Synth follows drums');
  // The host renders faster than real time.
  const advice = () => (
    plugin.sendAudio(beat, 1),
    page.getByText(/The input is (17|18|19) dB louder/).count()
  );
  await expect.poll(advice, { intervals: [50] }).toBe(1);
  await inspect({ ...editors, page }, 'editor-advice');
  await button('Match again').click();
  await expect.poll(() => plugin.heard).toContain('match');

  plugin.stop();
  await expect.poll(() => number('envelope')).toBe(0);
  await expect(field('auto-gain')).toHaveText('–');
  await type('Drive', '21');
  const drawnDrive = () =>
    new Promise((resolve) =>
      globalThis.smolder.on('frame', ({ snapshot, curves }) => resolve(curves && snapshot.driveDb)),
    );
  await expect.poll(() => page.evaluate(drawnDrive)).toBeCloseTo(21);
});

test('Calibrate is suggested for a quiet track, waits for sound, and is one gesture', async ({ editors }) => {
  const { plugin, page, knob, button, edits } = await editors.open();
  const tone = sine(1000, 10 ** (-30 / 20), 1);
  const advice = () => (plugin.sendAudio([tone, tone], 2), button('Calibrate now').count());
  await expect.poll(advice, { intervals: [100] }).toBe(1);
  await inspect({ ...editors, page }, 'editor-quiet');
  await edits();
  await button('Calibrate now').click();
  await expect(button('Waiting…')).toHaveAttribute('aria-pressed', 'true');
  await button('External key').click();
  await expect(button('Calibrate')).toHaveAttribute('aria-pressed', 'false');

  await button('Calibrate').click();
  await expect(button('Waiting…')).toBeVisible();
  await edits();
  plugin.sendAudio([tone, tone], 1);
  await expect(button('Listening…')).toBeVisible();
  plugin.sendAudio([tone, tone], 2.5);
  await expectValue(knob('Calibration'), 24);
  expect(await edits()).toEqual(['begin calibration', 'set calibration 24', 'end calibration']);
  await expect(button('Calibrate now')).toHaveCount(0);
  await button('Undo').click();
  expect(await edits()).toEqual(['begin calibration', 'set calibration 0', 'end calibration']);
});

test('a page that crashes or hangs in mid-drag ends its gesture, and comes back with the right values', async ({
  editors,
}) => {
  const both = [await editors.open([['values', 'drive', 12]]), await editors.open([['values', 'drive', 12]])];
  const lose = async ({ plugin, page, window, grab }, signal) => {
    const dragBy = await grab('Drive');
    await dragBy(50);
    await expect.poll(() => plugin.last('set')).toBe('drive 18');
    const url = page.url();
    const renderer = await window.evaluate((one) => one.webContents.getOSProcessId());
    // Playwright does not follow a page through a crash.
    const contents = await editors.electron.evaluateHandle(
      ({ webContents }, wanted) => webContents.getAllWebContents().find((one) => one.getURL() === wanted),
      url,
    );
    const reloaded = contents.evaluate(
      (one, [pid, name]) => {
        process.kill(pid, name);
        return new Promise((resolve) => one.once('did-finish-load', () => resolve()));
      },
      [renderer, signal],
    );
    await expect.poll(() => plugin.last('end')).toBe('drive');
    plugin.send('values', 'attack', 33);
    await reloaded;
    const shown = () =>
      contents.evaluate((one) =>
        one.executeJavaScript(
          `['Drive', 'Attack'].map((name) => document.querySelector('[role=slider][aria-label=' + name + ']')?.ariaValueNow)`,
        ),
      );
    await expect.poll(shown).toEqual(['18', '33']);
    expect(plugin.take('begin', 'set', 'end')).toEqual(['begin drive', 'set drive 18', 'end drive']);
  };
  await lose(both[0], 'SIGKILL');
  await lose(both[1], 'SIGSTOP');
});

test('one process serves a floating and an embedded editor, each at its own scale, beside the app', async ({
  editors,
  rig,
  cli,
  launch,
}) => {
  const floating = await editors.open([['track', 'Bass']], ['floating', 1000, 600, 1]);
  const embedded = await editors.open([['values', 'drive', 1]], ['embedded', 900, 580, 2]);
  const shapeOf = ({ page }) => page.evaluate(() => [innerWidth, innerHeight, devicePixelRatio]);
  expect([await shapeOf(floating), await shapeOf(embedded)]).toEqual([
    [1000, 600, 1],
    [900, 580, 2],
  ]);
  await floating.type('Drive', '7');
  expect(await floating.edits()).toContain('set drive 7');
  expect(await embedded.edits()).toEqual([]);
  await expectValue(embedded.knob('Drive'), 1);

  const reach = async () => [
    typeof require,
    typeof globalThis.smolder.openFile,
    await fetch('index.css').then(
      () => 'fetched',
      () => 'blocked',
    ),
    (await navigator.permissions.query({ name: 'midi' })).state,
  ];
  expect(await embedded.page.evaluate(reach)).toEqual(['undefined', 'undefined', 'blocked', 'denied']);
  const preferences = await embedded.window.evaluate((one) => one.webContents.getLastWebPreferences());
  expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });

  // An embedded editor's keys go to the host.
  await expect(floating.button('Undo')).toHaveAttribute('data-hint', 'Undo. (Ctrl+Z)');
  await expect(embedded.button('Undo')).toHaveAttribute('data-hint', 'Undo.');

  expect(await floating.window.evaluate((one) => one.getTitle())).toBe('Bass – Smolder');
  await floating.window.evaluate((one) => one.setContentSize(1100, 700));
  await expect.poll(() => floating.plugin.last('resize')).toBe('1100 700');
  await floating.window.evaluate((one) => one.close());
  await expect.poll(() => floating.plugin.heard).toContain('closed');

  expect((await cli(['--editor', '--ozone-platform=x11']).done).code).toBe(0);
  await launch();
  const command = readFileSync(rig.path('smolder', 'app-command.txt'), 'utf8').split('\n');
  expect(command[0]).toBe(await editors.electron.evaluate(() => process.execPath));
  expect(await embedded.edits()).toEqual([]);
});

test.describe(() => {
  test.use({ lingerMs: 500 });

  test('a hidden editor is dropped, and the process ends when none is shown', async ({ editors, rig }) => {
    const { electron, open } = editors;
    const [kept, hidden] = [await open(), await open()];
    const renderer = await hidden.window.evaluate((one) => one.webContents.getOSProcessId());
    await hidden.grab('Drive');
    await expect.poll(() => hidden.plugin.heard).toContain('begin drive');
    hidden.plugin.send('visible', 0);
    await hidden.plugin.closed;
    expect(hidden.plugin.take('end')).toEqual(['end drive']);
    await expect.poll(() => isAlive(renderer)).toBe(false);
    expect(await kept.edits()).toEqual([]);

    const family = familyOf(electron.process().pid).map(({ pid }) => pid);
    const exited = once(electron.process(), 'exit');
    kept.plugin.send('visible', 0);
    expect(await exited).toEqual([0, null]);
    await expect.poll(() => family.filter(isAlive)).toEqual([]);
    expect(existsSync(linkAddress(rig.env))).toBe(false);
  });
});

test("the scope's trigger asks for the detail, and shows a hit's figures", async ({ editors }) => {
  const { page, button } = await editors.open([]);
  await button('Trigger').click();
  await expect(page.locator('[data-field=input-hit-rise]')).toBeVisible();
  const steps = await page.evaluate(
    () =>
      new Promise((resolve) =>
        globalThis.smolder.on('frame', ({ detail }) => detail?.length && resolve(detail.length)),
      ),
  );
  expect(steps).toBeGreaterThan(0);
});
