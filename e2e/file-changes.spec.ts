import { copyFileSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { decode, encode } from '../test/ffmpeg.js';
import { constant, sine } from '../test/signals.js';
import { expect, test } from './rig/fixtures.js';

test('a file or sidechain that is bounced again, or goes missing and comes back, plays as it now is', async ({
  rig,
  launch,
}) => {
  const bounce = (name, plane, codec) =>
    copyFileSync(encode(rig.path('bounce.wav'), [plane], 48000, `-c:a ${codec}`), rig.path(name));
  bounce('mix.wav', sine(1000, 0.5, 2), 'pcm_s16le');
  const app = await launch([rig.path('mix.wav')]);
  const level = () => expect.poll(() => app.number('input-peak'));
  const playLoop = () =>
    app.page.evaluate(async () => {
      await window.smolder.setLoop({ isLooping: true, region: null });
      await window.smolder.setPlaying(true);
    });
  await expect(app.button('Loop')).toBeVisible();
  await playLoop();
  await level().toBeCloseTo(-6, 0);

  bounce('mix.wav', sine(1000, 0.1, 2), 'pcm_s24le');
  await app.page.evaluate((path) => window.smolder.openFile({ path }), rig.path('mix.wav'));
  await playLoop();
  await level().toBeCloseTo(-20, 0);

  bounce('key.wav', constant(0.5, 2), 'pcm_s16le');
  await app.type('Sensitivity', '0');
  await app.answerDialogs(rig.path('key.wav'));
  await app.button('Sidechain…').click();
  await expect(app.field('envelope')).toHaveText('0.500 (−6.0 dB)');
  bounce('key.wav', constant(0.25, 2), 'pcm_f32le');
  await expect(app.page.getByText('key.wav changed on disk, and was loaded again')).toBeVisible();
  await expect(app.field('envelope')).toHaveText('0.250 (−12.0 dB)');
  await app.inspect('reloaded');

  for (const name of ['mix.wav', 'key.wav']) {
    renameSync(rig.path(name), rig.path('away'));
    await expect(app.page.getByRole('alert')).toContainText(`${name}: no such file`);
    await app.button('Play').click();
    await expect.poll(() => app.number('envelope')).toBeLessThan(0.2);
    await expect(app.button('Play')).toBeVisible();
    renameSync(rig.path('away'), rig.path(name));
    await app.button('Play').click();
    await expect(app.field('envelope')).toHaveText('0.250 (−12.0 dB)');
    await expect(app.page.getByRole('alert')).toBeHidden();
  }
});

test('an export spares a take, completes its name, asks before it replaces, and has a choice of format', async ({
  rig,
  launch,
}) => {
  const app = await launch([encode(rig.path('amen.mp3'), [sine(1000, 0.5, 1)], 48000, '-b:a 192k')]);
  const save = async (button, name) => {
    await app.answerDialogs(rig.path(name));
    await app.button(button).click();
  };
  const says = (text) => expect(app.page.locator('.messages')).toContainText(text);

  await save(/^Record/, 'take.wav');
  await expect(app.button(/^Recording/)).toBeVisible();
  symlinkSync(rig.path('take.wav'), rig.path('link.wav'));
  for (const [button, name] of [
    ['Export…', 'take.wav'],
    ['Envelope…', 'link.wav'],
  ]) {
    await save(button, name);
    await says(`${name}: a recording is being written to this file`);
  }
  rmSync(rig.path('take.wav'));
  await says('because its file was deleted');
  await expect(app.button('Record')).toBeVisible();
  await app.button('Dismiss').first().click();

  await app.type('Mix', '0');
  await app.type('Output', '9');
  await save('Export…', 'amen v1.2');
  await says(/amen v1\.2\.wav: goes [23]\.\d\d dB over full scale.*turn on Clip guard/);
  expect(decode(rig.path('amen v1.2.wav')).codec).toBe('pcm_f32le');

  await app.choose('Export format', '16-bit');
  writeFileSync(rig.path('old.wav'), 'kept');
  const answer = (response) =>
    app.electron.evaluate(({ dialog }, response) => {
      dialog.showMessageBox = async () => ({ response });
    }, response);
  await answer(0);
  await app.answerDialogs(rig.path('old'));
  await app.page.evaluate(() => window.smolder.exportFile('audio'));
  expect(readFileSync(rig.path('old.wav'), 'utf8')).toBe('kept');
  await answer(1);
  await save('Export…', 'old');
  await says(`Exported ${rig.path('old.wav')}`);
  expect(decode(rig.path('old.wav')).codec).toBe('pcm_s16le');
});
