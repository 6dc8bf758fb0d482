import { spawnSync } from 'node:child_process';
import { ebur128, encode } from '../test/ffmpeg.js';
import { constant, generate, sine } from '../test/signals.js';
import { expect, test } from './rig/fixtures.js';
import { pixelsOf } from './rig/inspect.js';
import { checkoutApp } from '../rigs/launch.js';

/** Everything that the canvases write when a change of size has them draw all of their picture. */
const captions = (page) =>
  page.evaluate(async () => {
    const written = new Set();
    const { prototype } = OffscreenCanvasRenderingContext2D;
    const { fillText } = prototype;
    prototype.fillText = function (text, ...place) {
      written.add(text);
      fillText.call(this, text, ...place);
    };
    for (const { style } of document.querySelectorAll('canvas')) style.height = style.height ? '' : '99%';
    await new Promise((resolve) => setTimeout(resolve, 600));
    prototype.fillText = fillText;
    return [...written];
  });

test('loudness, true peak and crest agree with FFmpeg, and opposite phase brings its hint', async ({
  rig,
  launch,
}) => {
  const left = generate(
    60,
    (t) => 0.5 * Math.min(1, 10 * t) * Math.sin(2 * Math.PI * 12000 * t + Math.PI / 4),
  );
  const planes = [left, left.map((x) => -x)];
  const expected = ebur128(planes.map((plane) => plane.subarray(0, 5 * 48000)));
  const app = await launch([encode(rig.path('antiphase.wav'), planes)]);
  await app.type('Mix', '0');
  await app.type('Output', '-6');
  await expect(app.button('Switch to Max')).toBeVisible();
  await app.inspect('phase');
  await app.button('Switch to Max').click();
  await expect(app.page.getByRole('radio', { name: 'Max' })).toBeChecked();
  await expect(app.button('Switch to Max')).toBeHidden();

  await expect
    .poll(async () => Math.abs((await app.number('output-lufs')) + 6 - expected.shortTerm))
    .toBeLessThan(0.1);
  await expect.poll(() => app.number('input-crest')).toBeCloseTo(0, 1);
  expect(Math.abs((await app.number('input-lufs')) - expected.shortTerm)).toBeLessThan(0.1);
  await app.button(/^Clear input true peak/).click();
  await expect.poll(() => app.number('input-true-peak')).toBe(-6);
});

test('the scope unlinks, overlays, reads out, freezes and fills the window', async ({ rig, launch }) => {
  const app = await launch([encode(rig.path('steady.wav'), [sine(1000, 0.5, 30), constant(0.1, 30)])]);
  const scope = app.page.getByRole('img', { name: 'The waveform and its envelope' });
  await app.pick('Off');
  await app.choose('Mode', 'True RMS');
  await app.choose('Overlay', '+ Peak');
  await app.choose('Span', '1 s');
  await app.pick('Lin');
  await scope.hover();
  await expect
    .poll(() => captions(app.page))
    .toEqual(
      expect.arrayContaining(['Left', '0.354', 'Right', '0.100', 'Peak', '−6.0 dB', '0.75', '−0.2 s']),
    );

  await app.button('Freeze').click();
  await app.type('Input', '-20');
  await expect.poll(() => app.number('envelope')).toBeLessThan(0.04);
  await scope.hover();
  expect(await captions(app.page)).toContain('0.354');

  await app.page.keyboard.press('Control+Shift+F');
  await expect(app.knob('Drive')).toBeHidden();
  expect((await scope.boundingBox()).height).toBeGreaterThan(380);
  await app.page.keyboard.press('Escape');
  await expect(app.knob('Drive')).toBeVisible();
});

test('a scope that has scrolled looks like one drawn at once, at a zoom that falls between pixels', async ({
  launch,
}) => {
  const { page, choose, button } = await launch(['--force-device-scale-factor=1.25']);
  await choose('Span', '1 s');
  await page.waitForTimeout(1200);
  // A freeze draws the scope afresh, so the last scrolled picture is taken as it begins.
  const differing = await button('Freeze').evaluate(async (freeze) => {
    const { prototype } = OffscreenCanvasRenderingContext2D;
    const { drawImage } = prototype;
    const tape = await new Promise((resolve) => {
      prototype.drawImage = function (source, ...place) {
        drawImage.call(this, source, ...place);
        if (source !== this.canvas) resolve(source.getContext('2d'));
      };
    });
    prototype.drawImage = drawImage;
    const pixels = () => tape.getImageData(0, 0, tape.canvas.width - 8, tape.canvas.height).data;
    const scrolled = pixels();
    freeze.click();
    await new Promise((resolve) => setTimeout(resolve, 600));
    const fresh = pixels();
    const shareOf = (isCounted) => fresh.filter(isCounted).length / fresh.length;
    return {
      lit: shareOf((value, i) => i % 4 === 0 && value > 50),
      apart: shareOf((value, i) => Math.abs(value - scrolled[i]) > 64),
    };
  });
  expect(differing.lit).toBeGreaterThan(0.01);
  expect(differing.apart).toBeLessThan(0.001);
});

test('the harmonics follow the settings', async ({ launch }) => {
  const app = await launch();
  await app.pick('Harmonics');
  const levels = app.page.getByRole('list', { name: 'Harmonics' }).locator('b');
  await expect(levels.first()).toHaveText(/−\d\d/);
  for (const [name, text] of [
    ['Bias', '0'],
    ['Drive', '0'],
    ['Mix', '100'],
  ])
    await app.type(name, text);
  // A symmetric curve has no H2, and tanh's H3 is a twelfth of the amplitude squared.
  await expect(levels.nth(1)).toHaveText('−46');
  await expect(levels.first()).toHaveText('–');
});

test('the scope and the spectrum show the output, and a crossover is dragged', async ({ rig, launch }) => {
  const app = await launch([encode(rig.path('tone.wav'), [sine(1000, 0.5, 30)])]);
  const { page } = app;
  await app.type('Mix', '0');
  await app.type('Output', '-12');
  await app.pick('Spectrum');
  await app.choose('Span', '1 s');
  const spectrum = page.getByRole('img', { name: 'The spectrum of input and output' });
  // The output's line is the only white on a plot that runs from 0 dB, 20 pixels down, to −90 dB.
  const outputPeakDb = async () => {
    const { data, width, height } = await pixelsOf(spectrum);
    const top = Math.floor(data.findIndex((blue, i) => i % 4 === 2 && blue > 150) / 4 / width);
    return (-90 * (top - 20)) / (height - 36);
  };
  await expect.poll(async () => Math.abs((await outputPeakDb()) + 18)).toBeLessThan(2);
  await page.getByRole('img', { name: 'The waveform and its envelope' }).hover();
  await expect.poll(() => captions(page)).toEqual(expect.arrayContaining(['Output', '−18.0 dB']));

  const handle = app.knob('Low crossover on the spectrum');
  const splitLow = async () => (await app.state()).parameters.splitLow;
  const { x, y, width } = await handle.boundingBox();
  const axis = await page.locator('.crossovers').boundingBox();
  await page.mouse.move(x + width / 2, y + 40);
  await page.mouse.down();
  // The axis has three decades, so a sixth of it is a factor of √10.
  await page.mouse.move(x + width / 2 + axis.width / 6, y + 40, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await splitLow()) / 150 / Math.sqrt(10)).toBeCloseTo(1, 1);
  await page.keyboard.press('Control+Z');
  await expect.poll(splitLow).toBe(150);
  await handle.press('End');
  await expect.poll(splitLow).toBe(1000);
});

test('drawing stops while the window is hidden', async ({ launch }) => {
  const { electron, page } = await launch();
  const call = (method) =>
    electron.evaluate(({ BrowserWindow }, name) => BrowserWindow.getAllWindows()[0][name](), method);
  await call('hide');
  await expect.poll(() => captions(page)).toEqual([]);
  await call('show');
  await expect.poll(() => captions(page)).toContain('Envelope');
});

test('a hidden window is sent no frames, and still holds the peak that it missed', async ({ launch }) => {
  const { electron, page, number, state } = await launch();
  const call = (method) =>
    electron.evaluate(({ BrowserWindow }, name) => BrowserWindow.getAllWindows()[0][name](), method);
  const setOutput = (outputGain) =>
    page.evaluate((changes) => window.smolder.setParameters(changes), { outputGain });
  await call('hide');
  await expect.poll(async () => (await state()).isVisible).toBe(false);
  await page.evaluate(() => void window.smolder.on('frame', () => (window.hasHadFrame = true)));
  await setOutput(24);
  await page.waitForTimeout(2000);
  await setOutput(-24);
  await page.waitForTimeout(1000);
  expect(await page.evaluate(() => window.hasHadFrame)).toBeUndefined();
  await call('show');
  await expect.poll(() => number('output-true-peak')).toBeGreaterThan(6);
});

test('a second launch hands its file to the first', async ({ rig, launch }) => {
  const app = await launch();
  const { executable, args } = checkoutApp();
  const second = spawnSync(executable, [...args, encode(rig.path('second.wav'), [sine(440, 0.5, 5)])], {
    env: rig.env,
    timeout: 20000,
    stdio: 'ignore',
  });
  expect(second.status).toBe(0);
  await expect.poll(async () => (await app.state()).file?.name).toBe('second.wav');
});
