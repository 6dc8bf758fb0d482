// The scope as an envelope meter: short spans, the trigger, the cursors and a frozen picture.
import { drums } from '../test/drums.js';
import { encode } from '../test/ffmpeg.js';
import { generate } from '../test/signals.js';
import { expect, test } from './rig/fixtures.js';

const scopeOf = (page) => page.getByRole('img', { name: 'The waveform and its envelope' });

/** Twice a second: a straight rise of 10 ms to −6 dBFS, and a fall of 20 dB in each 100 ms. */
const hit = (t) => 0.5 * Math.min(100 * t, 10 ** (0.1 - 10 * t)) * Math.cos(4000 * Math.PI * t);

/** What the scope writes when it draws all of its picture, and whether each text is wholly on the canvas. */
const captionsOf = (scope) =>
  scope.evaluate(async (canvas) => {
    const { prototype } = OffscreenCanvasRenderingContext2D;
    const { fillText } = prototype;
    const written = [];
    canvas.style.height = canvas.style.height ? '' : '99%';
    await new Promise((resolve) => {
      prototype.fillText = function (text, x, y) {
        fillText.call(this, text, x, y);
        if (Math.abs(this.canvas.width - canvas.clientWidth * devicePixelRatio) > 2) return;
        const { actualBoundingBoxLeft: left, actualBoundingBoxRight: right } = this.measureText(text);
        written.push({
          text,
          isWhole: x >= left && x + right <= canvas.clientWidth && y + 4 <= canvas.clientHeight,
        });
        if (text === 'Envelope') setTimeout(resolve);
      };
    });
    prototype.fillText = fillText;
    return written;
  });
const textsOf = async (scope) => (await captionsOf(scope)).map(({ text }) => text);

/** The place at a share of the plot's width. */
async function placeAt(scope, share) {
  const { x, y, width, height } = await scope.boundingBox();
  return [x + share * (width - 32), y + height / 2];
}

const expectNear = (app, name, expected) =>
  expect.poll(async () => Math.abs((await app.number(name)) / expected - 1), name).toBeLessThan(0.05);

test('a frozen picture zooms, pans and survives the compact view, and the trigger measures a hit', async ({
  rig,
  launch,
}) => {
  const app = await launch([encode(rig.path('hits.wav'), [generate(120, (t) => hit(t % 0.5))])]);
  const { page, button } = app;
  const scope = scopeOf(page);
  await app.type('Mix', '0');
  await app.type('Output', '-6');
  // A long span is sent no detail.
  const details = await page.evaluate(
    () =>
      new Promise((resolve) => {
        let [seconds, count] = [0, 0];
        window.smolder.on('frame', (frame) => {
          count += frame.detail ? 1 : 0;
          if ((seconds += frame.seconds) > 2) resolve(count);
        });
      }),
  );
  expect(details).toBe(0);

  await button('Freeze').click();
  await expect(page.getByRole('combobox', { name: 'Overlay' })).toBeDisabled();
  await app.type('Output', '-12');
  await page.mouse.move(...(await placeAt(scope, 0.8)));
  for (const span of ['2', '1', '0.5']) {
    await page.mouse.wheel(0, -100);
    await expect(page.getByRole('combobox', { name: 'Span' })).toHaveValue(span);
  }
  await expectNear(app, 'input-hit-rise', 8);
  await expectNear(app, 'output-hit-peak', -12);
  // The moment under the pointer, 1 s ago, has stayed there. A drag moves it to the left.
  expect(await textsOf(scope)).toContainEqual(expect.stringMatching(/^(0\.99|1\.00)\d+ s ago/));
  await page.mouse.down();
  await page.mouse.move(...(await placeAt(scope, 0.2)), { steps: 2 });
  await page.mouse.up();
  await page.mouse.move(...(await placeAt(scope, 0.8)));
  expect(await textsOf(scope)).toContainEqual(expect.stringMatching(/^0\.(69|70)\d+ s ago/));

  await button('Compact view').click();
  await app.inspect('compact', [[340, 150]]);
  await page.mouse.move(...(await placeAt(scope, 0.5)));
  await expect.poll(() => textsOf(scope)).toContainEqual(expect.stringMatching(/ago$/));
  expect((await captionsOf(scope)).filter(({ isWhole }) => !isWhole)).toEqual([]);
  await button('Compact view').click();
  await expectNear(app, 'output-hit-peak', -12);

  await button('Freeze').click();
  await button('Trigger').click();
  await app.choose('Span', '200 ms');
  await expectNear(app, 'output-hit-peak', -18);
  for (const side of ['input', 'output']) {
    await expectNear(app, `${side}-hit-rise`, 8);
    await expectNear(app, `${side}-hit-fall`, 100);
  }
  for (const share of [0.25, 0.75]) await page.mouse.click(...(await placeAt(scope, share)));
  await expectNear(app, 'input-hit-change', -20);
  expect(await textsOf(scope)).toContainEqual(expect.stringMatching(/^(99|100)\.\d ms/));
  await page.mouse.dblclick(...(await placeAt(scope, 0.5)));
  await expect(app.field('input-hit-change')).toHaveText('–');
});

test('a triggered hit of real drums fits the smallest window', async ({ rig, launch }) => {
  const app = await launch([encode(rig.path('drums.wav'), drums('loop_amen', 60))]);
  const scope = scopeOf(app.page);
  await app.type('Mix', '100');
  await app.type('Drive', '12');
  await app.button('Gain trace').click();
  await app.button('Trigger').click();
  await expect.poll(() => app.number('input-hit-peak')).toBeGreaterThan(-12);
  for (const share of [0.12, 0.55]) await app.page.mouse.click(...(await placeAt(scope, share)));
  await app.page.mouse.move(0, 0);
  await app.inspect('triggered');
  await app.button('Fill the window').click();
  await app.inspect('filled');
  await app.pick('Lin');
  await app.choose('Span', '50 ms');
  await app.inspect('waveform');
});
