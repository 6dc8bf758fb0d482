import { copyFileSync, writeFileSync } from 'node:fs';
import { libraryExamples } from '../test/docs.js';
import { encode } from '../test/ffmpeg.js';
import { between, constant, join, sine } from '../test/signals.js';
import { amplitudeAt } from '../test/spectrum.js';
import { onset } from '../rigs/compare.js';
import { hostsOf } from '../rigs/processes.js';
import { expect, PERIOD, test } from './rig/fixtures.js';

test('other channels of the live device duck the input', async ({ loop, cli }) => {
  loop.addDevice('quad', [1, 2, 5, 6]);
  const flags = `--input-device quad --sidechain-channels 3,4 --block ${PERIOD} --mix 0 --env-gain -75 --attack 1`;
  await cli(['live', ...flags.split(' ')]).running();
  const key = join(constant(0, 0.5), sine(200, 0.9, 0.5));
  const [output] = (await loop.pass([sine(1000, 0.4, 1), sine(1000, 0.4, 1), key, key])).returned;
  const levelAt = (from) => amplitudeAt(between(output.subarray(onset(output)), from, from + 0.3), 1000);
  expect([levelAt(0.1), levelAt(0.6)]).toEqual([expect.closeTo(0.4, 3), expect.closeTo(0.1, 3)]);
});

test('a key file drives the detector and the scope, and a moved knob shows its ring and dot', async ({
  rig,
  launch,
}) => {
  const app = await launch([encode(rig.path('pad.wav'), [sine(300, 0.01, 60)])]);
  const ring = app.page.locator('[data-parameter=mix] .modulation');
  await expect(ring).toBeHidden();
  await app.type('Envelope to mix', '40');
  await app.type('Sensitivity', '0');
  await app.answerDialogs(encode(rig.path('key.wav'), [constant(0.5, 60, 8000)], 8000));
  await app.button('Sidechain…').click();
  await expect(app.field('envelope')).toHaveText('0.500 (−6.0 dB)');
  // The mix stands at 50 % + 40 % · 0.5, on a dial of 270°.
  await expect(ring.locator('circle')).toHaveAttribute('transform', 'rotate(54)');
  expect(
    await app.page.evaluate(
      () => new Promise((resolve) => window.smolder.on('frame', (frame) => resolve(frame.columns[3]))),
    ),
  ).toBeCloseTo(0.5, 3);

  await app.button('Remove the sidechain').click();
  await expect.poll(() => app.number('envelope')).toBeLessThan(0.02);
});

test("the manual's AudioWorklet, and the engine, run on the built library unchanged", async ({
  rig,
  launch,
}) => {
  const [example] = libraryExamples('js worklet');
  const engineProcessor = `import { Engine } from 'smolder/dsp';
    registerProcessor('engine', class extends AudioWorkletProcessor {
      engine = new Engine({ sampleRate, channels: 1, parameters: { mix: 0, outputGain: -20 } });
      process([input], [output]) { this.engine.process(input, output); return true; }
    });`;
  copyFileSync('dist/dsp.mjs', rig.path('dsp.mjs'));
  writeFileSync(rig.path('worklet.js'), (example + engineProcessor).replaceAll('smolder/dsp', './dsp.mjs'));
  writeFileSync(rig.path('page.html'), '<!doctype html>');

  const { electron } = await launch();
  const opening = electron.waitForEvent('window');
  await electron.evaluate(
    ({ BrowserWindow }, file) => new BrowserWindow({ show: false }).loadFile(file),
    rig.path('page.html'),
  );
  const samples = await (
    await opening
  ).evaluate(async () => {
    const context = new OfflineAudioContext(1, 2048, 48000);
    await context.audioWorklet.addModule('worklet.js');
    const [source, follower] = [new ConstantSourceNode(context), new AudioWorkletNode(context, 'envelope')];
    follower.parameters.get('attack').setValueAtTime(20, 200 / 48000);
    source.connect(follower).connect(new AudioWorkletNode(context, 'engine')).connect(context.destination);
    source.start();
    return [...(await context.startRendering()).getChannelData(0)];
  });
  // 200 frames at an attack of 10 ms and 800 at 20 ms, then the engine's 50 frames of latency and −20 dB.
  expect(samples[999 + 50]).toBeCloseTo(0.1 * (1 - Math.exp(-200 / 480 - 800 / 960)), 4);
});

test('auto gain shows that it waits for sound, learns and holds, or else levels or is off', async ({
  rig,
  launch,
}) => {
  const app = await launch([encode(rig.path('late.wav'), [join(constant(0, 60), sine(1000, 0.5, 60))])]);
  const state = app.field('auto-gain-state');
  await expect.poll(() => app.field('position').textContent()).toMatch(/^0:0[1-9]/);
  await expect(state).toHaveText('Waiting');
  await app.inspect('waiting');

  await app.page.evaluate(() => window.smolder.seek(60));
  await expect(state).toHaveText('Learning');
  await app.page.waitForFunction(() => document.querySelector('.auto-gain-state progress')?.value > 0.3);
  // Silence does not count, so a pause keeps the state for as long as the inspection takes.
  await app.page.evaluate(() => window.smolder.setPlaying(false));
  await app.inspect('learning');
  await expect(state).toHaveText('Learning');
  await app.button('Play').click();
  await expect(state).toHaveText('Held');
  await expect(state.getByRole('progressbar')).toBeHidden();

  await app.choose('Auto gain mode', 'Follow (leveller, can pump)');
  await expect(state).toHaveText('Levelling');
  await expect(app.button('Match')).toBeDisabled();
  await app.inspect('levelling');
  await app.choose('Auto gain mode', 'Fixed');
  await expect(state).toHaveText('Held');
  await app.button('Auto gain').click();
  await expect(state).toHaveText('Off');
  await expect(app.button('Match')).toBeDisabled();
});

test('a fixed auto gain holds when the music changes, until Match is pressed', async ({ rig, launch }) => {
  const app = await launch([
    encode(rig.path('drop.wav'), [join(sine(1000, 0.5, 60), sine(1000, 0.005, 60))]),
  ]);
  const state = app.field('auto-gain-state');
  await expect(app.field('input-peak')).toHaveText('−6.0');
  await expect(state).toHaveText('Held');
  await app.type('Drive', '24');
  // tanh(g·x)/g is nearly a square wave of height 1/g here, which is 15.3 dB under the tone.
  await expect.poll(() => app.number('auto-gain')).toBeGreaterThan(14);

  await app.page.evaluate(() => window.smolder.seek(60));
  // Longer than learning takes.
  await expect(app.field('position')).toHaveText(/^1:(0[4-9]|[1-5])/);
  expect(await app.number('envelope')).toBeLessThan(0.05);
  await expect(state).toHaveText('Held');
  await expect(app.button('Match')).toHaveAttribute('aria-pressed', 'false');
  expect(await app.number('auto-gain')).toBeGreaterThan(14);

  await app.button('Match').click();
  await expect(app.button('Match')).toHaveAttribute('aria-pressed', 'true');
  await expect(state).toHaveText('Learning');
  await expect(state).toHaveText('Held');
  await expect(app.button('Match')).toHaveAttribute('aria-pressed', 'false');
  await expect.poll(() => app.number('auto-gain')).toBeLessThan(0.2);
});

test('the held gain survives a restart of the audio host, and another block size', async ({
  rig,
  launch,
}) => {
  const app = await launch([
    encode(rig.path('drop.wav'), [join(sine(1000, 0.5, 60), sine(1000, 0.005, 120))]),
  ]);
  await app.type('Drive', '24');
  await expect(app.field('auto-gain-state')).toHaveText('Held');
  await app.page.evaluate(() => window.smolder.seek(60));
  await expect(app.field('input-peak')).toHaveText('−46.0');
  const heldDb = await app.number('auto-gain');
  expect(heldDb).toBeGreaterThan(14);

  /** A host that learnt again would find that the quiet tone needs no gain. */
  async function expectHeld() {
    const position = async () => (await app.field('position').textContent()).slice(0, 4);
    for (let second = 0; second < 4; second++) await expect.poll(position).not.toBe(await position());
    await expect(app.field('auto-gain-state')).toHaveText('Held');
    expect(await app.number('auto-gain')).toBeCloseTo(heldDb, 0);
  }
  for (const host of hostsOf(app.pid)) process.kill(host, 'SIGKILL');
  await expectHeld();
  await app.setAudio({ 'Block size': '2048 frames' });
  await expectHeld();
});
