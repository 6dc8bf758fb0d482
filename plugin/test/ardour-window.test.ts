// The editor in Ardour's own window, used with a real pointer and real keys, and seen by its pixels.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { EDITOR_SIZE } from '../../main/editor/link/messages.js';
import { RATE } from '../../rigs/home.js';
import { encode } from '../../test/ffmpeg.js';
import { ArdourEditor } from './ardour-editor.js';
import { ArdourWindow } from './ardour-window.js';

const ardour = new ArdourWindow();
const editor = new ArdourEditor(ardour);

const soon = (read) => expect.poll(read, { timeout: 15_000, interval: 30 });
const ask = async (expression) => JSON.parse(await ardour.lua(`return ${expression}`));
const inArdour = (name) => soon(async () => +(await ask(`get("${name}")`)).toFixed(2));
const isRolling = () => ask('Session:transport_rolling()');
const knob = (name) => editor.page.getByRole('slider', { name, exact: true });
const shown = (name) => soon(() => knob(name).getAttribute('aria-valuetext'));
const readout = (name) => knob(name).locator('+ .knob-value');
const hasKeyboard = async () =>
  (await ardour.run('xdotool', 'getwindowfocus', '-f', 'getwindowname').catch(() => '')) === 'Smolder\n';

async function playFor(seconds) {
  const frame = () => ask('Session:transport_sample()');
  await soon(frame).toBeGreaterThan((await frame()) + seconds * RATE);
}

async function stop() {
  await ardour.lua('locate(0, "MustStop")');
  await soon(isRolling).toBe(false);
}

async function expectSpaceToStartArdour() {
  await soon(hasKeyboard).toBe(false);
  await ardour.xdotool('key', 'space');
  await soon(isRolling).toBe(true);
  await stop();
}

/** The app's window, its page and the room that Ardour gives it all have this size, and the far corner is drawn. */
async function expectSize(width, height) {
  await soon(async () => {
    const [inner, outer] = [await editor.place(), await ardour.windows.placeOf(await editor.title())];
    return {
      window: [inner.width, inner.height],
      page: await editor.page.evaluate('[innerWidth, innerHeight]'),
      room: [outer.x + outer.width - inner.x, outer.y + outer.height - inner.y],
    };
  }).toEqual({ window: [width, height], page: [width, height], room: [width, height] });
  await soon(async () =>
    Math.max(...(await editor.pixels(editor.page.locator('.resize-grip')))),
  ).toBeGreaterThan(80);
}

async function resizeInArdour(width, height) {
  const title = await editor.title();
  const toolbar = (await editor.place()).y - (await ardour.windows.placeOf(title)).y;
  await ardour.windows.move(title, -1, -1, width, height + toolbar);
}

async function dragGrip(right, down) {
  const { width, height } = await editor.place();
  const [x, y] = await editor.pointAt(editor.page.locator('.resize-grip'));
  await ardour.xdotool(
    'mousedown',
    1,
    'mousemove',
    x + right / 2,
    y + down / 2,
    'mousemove',
    x + right,
    y + down,
    'mouseup',
    1,
  );
  await expectSize(width + right, height + down);
}

beforeAll(async () => {
  await ardour.setUp();
  const sine = Float32Array.from(
    { length: 60 * RATE },
    (_, i) => 0.25 * Math.sin((2 * Math.PI * 750 * i) / RATE),
  );
  encode(ardour.path('sine.wav'), [sine, sine]);
});

afterAll(() => ardour.dispose());

describe.each(['VST3', 'LV2'])("the %s's editor in Ardour", (format) => {
  beforeAll(async () => {
    await ardour.start(format);
    await ardour.addTrack(format, ardour.path('sine.wav'));
  });

  afterAll(async () => {
    await ardour.quit();
    await editor.kill();
  });

  it("opens inside the plug-in's window, with the track's name where the format gives it", async () => {
    await editor.open();
    await expectSize(...EDITOR_SIZE.usual);
    const names = format === 'VST3' ? ['Drum bus'] : [];
    await soon(() => editor.page.locator('[data-field=track]').allTextContents()).toEqual(names);
  });

  it("shows the track's audio once Space has started Ardour", async () => {
    const meter = (name) => editor.page.getByLabel(`${name} level`);
    expect(await editor.orangePixels(meter('Output'))).toBe(0);
    await editor.click(knob('Mix'));
    await ardour.xdotool('key', 'space');
    await soon(() => meter('Input').locator('.meter-peak').textContent()).toContain('−12.0');
    await soon(() => editor.orangePixels(meter('Output'))).toBeGreaterThan(1000);
    await stop();
  });

  it('has a drag recorded as one pass in Touch mode, and moves the knob as that is played', async () => {
    const isTouching = () => ask('lane("Drive"):touching()');
    await ardour.lua('fillLane("Drive", 6) setMode("Drive", "Touch") locate(0, "MustRoll")');
    await shown('Drive').toBe('6.0 dB');
    const [x, y] = await editor.pointAt(knob('Drive'));
    await ardour.xdotool('mousedown', 1);
    // The range of 24 dB takes 200 pixels. In each pause, a gesture that had ended would let the lane fall back.
    for (const [pixels, drive] of [
      [25, 9],
      [50, 12],
      [100, 18],
    ]) {
      await ardour.xdotool('mousemove', x, y - pixels);
      await inArdour('Drive').toBe(drive);
      await playFor(0.3);
      expect(await isTouching()).toBe(true);
    }
    const heldAt = await ask('Session:transport_sample()');
    await playFor(0.5);
    await ardour.xdotool('mouseup', 1);
    await soon(isTouching).toBe(false);
    await shown('Drive').toBe('6.0 dB');
    await stop();
    const values = (await ask('points("Drive")')).map(([, value]) => +value.toFixed(2));
    expect(values.filter((value, i) => value !== values[i - 1])).toEqual([6, 9, 12, 18, 6]);

    await ardour.lua(`setMode("Drive", "Play") locate(${heldAt}, "MustStop")`);
    await shown('Drive').toBe('18.0 dB');
    const turnedUp = await editor.pixels(knob('Drive'));
    await ardour.lua(`locate(${heldAt}, "MustRoll")`);
    await shown('Drive').toBe('6.0 dB');
    await soon(async () => turnedUp.equals(await editor.pixels(knob('Drive')))).toBe(false);
    await stop();
    await ardour.lua('setMode("Drive", "Off")');
  });

  it('takes a typed value with a space in it, and then gives Space back', async () => {
    await editor.click(readout('Output'));
    await soon(hasKeyboard).toBe(true);
    await ardour.xdotool('mousemove', 1500, 900, 'type', '--', '-4.5 dB\n');
    await inArdour('Output').toBe(-4.5);
    expect(await isRolling()).toBe(false);
    await expectSpaceToStartArdour();
  });

  it("closes a field when Ardour's own window is chosen", async () => {
    await editor.click(readout('Input'));
    await soon(hasKeyboard).toBe(true);
    await ardour.xdotool('type', '2');
    await ardour.xdotool('mousemove', 1400, 8, 'click', 1);
    await inArdour('Input').toBe(2);
    await expectSpaceToStartArdour();
  });

  it('hands Space on to Ardour while the preset browser has the keyboard', async () => {
    await editor.click(editor.page.getByRole('button', { name: /^Presets/ }));
    await soon(hasKeyboard).toBe(true);
    // Out of the search field.
    await ardour.xdotool('key', 'Tab', 'space');
    await soon(isRolling).toBe(true);
    await stop();
    await ardour.xdotool('key', 'Escape');
    await soon(hasKeyboard).toBe(false);
  });

  it('opens a menu under its button, and then gives Space back', async () => {
    const menu = editor.page.getByRole('combobox', { name: 'Mode', exact: true });
    await editor.click(menu);
    const { x, y, height } = await editor.areaOf(menu);
    const list = await editor.menu();
    expect(Math.hypot(list.x - x, list.y - y - height)).toBeLessThan(4);
    await ardour.xdotool('mousemove', list.x + 20, list.y + list.height - 10, 'click', 1);
    // The last of four.
    await inArdour('Mode').toBe(3);
    await expectSpaceToStartArdour();
  });

  it('turns a knob with the wheel', async () => {
    await editor.pointAt(knob('Mix'));
    await ardour.xdotool('click', '--repeat', 3, '--delay', 20, 4);
    await inArdour('Mix').toBeGreaterThan(52);
  });

  it("resizes from Ardour's side and from the grip, both ways", async () => {
    await resizeInArdour(1200, 760);
    await expectSize(1200, 760);
    await resizeInArdour(...EDITOR_SIZE.least);
    await expectSize(...EDITOR_SIZE.least);
    await dragGrip(300, 160);
    await dragGrip(-100, -40);
  });

  it('closes, and opens as it was left', async () => {
    await editor.close();
    await editor.open();
    await expectSize(1100, 700);
    await shown('Output').toBe('−4.5 dB');
  });

  it('comes back after its process is killed with a field open, and Ardour plays on', async () => {
    await ardour.lua('locate(0, "MustRoll")');
    await editor.click(readout('Output'));
    await soon(hasKeyboard).toBe(true);
    const [{ width, height }, output] = [
      await editor.place(),
      await knob('Output').getAttribute('aria-valuetext'),
    ];
    // As if Ardour were busy, so that the window is gone before the plug-in hears of it.
    ardour.process.kill('SIGSTOP');
    await editor.kill();
    await soon(hasKeyboard).toBe(false);
    ardour.process.kill('SIGCONT');
    await editor.attach();
    await expectSize(width, height);
    await shown('Output').toBe(output);
    await soon(() => editor.orangePixels(editor.page.getByLabel('Output level'))).toBeGreaterThan(1000);
    await stop();
    await expectSpaceToStartArdour();
  });

  it('has its size in the saved project, and can still be made smaller', async () => {
    await editor.close();
    await ardour.lua('Session:save_state("", false, false, false, false, false)');
    await ardour.quit();
    await ardour.start(format);
    await ardour.lua('showStrip()');
    await editor.open();
    await expectSize(1100, 700);
    await shown('Output').toBe('−4.5 dB');
    await dragGrip(-200, -120);
  });
});
