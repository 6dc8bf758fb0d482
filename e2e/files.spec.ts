import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { chunk, fmt, wave } from '../test/audio-files.js';
import { decode, ebur128, encode } from '../test/ffmpeg.js';
import { between, constant, join, largestStep, noise, peak, sine } from '../test/signals.js';
import { amplitudeAt } from '../test/spectrum.js';
import { mismatch } from '../rigs/compare.js';
import { expect, PERIOD, test } from './rig/fixtures.js';
import { isAlive, jobsOf } from '../rigs/processes.js';

/** Hours of silence, after `start`, that take no room on the disk. */
function writeLongWav(path, start = new Float32Array(0), size = 2e9) {
  const samples = Buffer.from(Int16Array.from(start, (x) => Math.round(32768 * x)).buffer);
  writeFileSync(path, wave([fmt(), chunk('data', samples, { size })]));
  truncateSync(path, 44 + size);
  return path;
}

const seconds = async (app) => Number((await app.field('position').textContent()).split(':')[1]);

test('a dropped 44.1 kHz FLAC plays at pitch, pauses on Space, seeks, and stops at its end', async ({
  loop,
  launch,
}) => {
  const file = encode(
    loop.path('two notes.flac'),
    [join(sine(1000, 0.25, 20, 44100), sine(1500, 0.25, 20, 44100))],
    44100,
    '-c:a flac',
  );
  const app = await launch();
  await app.type('Mix', '0');
  await app.setAudio();
  const devtools = await app.page.context().newCDPSession(app.page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    if (type === 'drop') await app.inspect('drop');
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x: 400,
      y: 200,
      data: { items: [], files: [file], dragOperationsMask: 1 },
    });
  }
  await expect(app.page.getByRole('region', { name: 'Transport' })).toContainText('two notes.flac');
  await expect.poll(async () => (await app.state()).overview?.length).toBeGreaterThan(1000);
  await app.button('Unmute').click();
  await expect.poll(() => seconds(app)).toBeGreaterThan(0.5);
  expect(amplitudeAt((await loop.record(1)).returned[1], 1000)).toBeCloseTo(0.25, 3);

  await app.page.keyboard.press('Space');
  await expect(app.button('Play')).toBeVisible();
  await expect(app.button('Mute')).toBeVisible();
  expect(peak(between((await loop.record(1)).returned[0], 0.5))).toBe(0);
  const { width } = await app.knob('Position').boundingBox();
  await app.knob('Position').click({ position: { x: 0.9 * width, y: 10 } });
  await expect.poll(() => seconds(app)).toBeCloseTo(36, 0);
  await app.page.keyboard.press('Space');
  expect(amplitudeAt(between((await loop.record(1)).returned[0], 0.4), 1500)).toBeCloseTo(0.25, 3);
  await expect(app.button('Play')).toBeVisible();
  await expect(app.field('position')).toHaveText('0:00.0');

  await app.button('Close the file').click();
  await expect(app.page.getByRole('radio', { name: 'Demo' })).toBeChecked();
  expect(readdirSync(loop.path('smolder', 'decoded'))).toEqual([]);
});

test('a dragged loop has no gap and no click, while an export runs and is cancelled', async ({
  loop,
  launch,
}) => {
  const tone = sine(220, 0.5, 4);
  const app = await launch([encode(loop.path('tone.wav'), [tone, tone])]);
  await app.setAudio();
  const { x, y, width } = await app.knob('Position').boundingBox();
  await app.page.mouse.move(x + 0.3 * width, y + 10);
  await app.page.mouse.down();
  await app.page.mouse.move(x + 0.4 * width, y + 10, { steps: 3 });
  await app.page.mouse.up();
  await expect(app.button('Loop')).toHaveAttribute('aria-pressed', 'true');
  await app.page.evaluate(() => window.smolder.setPlaying(true));
  await app.type('Mix', '0');
  await app.button('Unmute').click();
  await expect.poll(() => app.number('output-peak')).toBeCloseTo(-6, 0);

  // The file is replaced by a far longer one, in which the loop stays where it was.
  renameSync(writeLongWav(loop.path('long.wav'), tone, 4e8), loop.path('tone.wav'));
  await expect(app.page.getByText('tone.wav changed on disk')).toBeVisible();
  await expect.poll(async () => (await app.state()).overview?.length).toBeGreaterThan(1000);
  await app.answerDialogs(loop.path('never.wav'));
  await app.button('Export…').click();
  const [output] = (await loop.record(2)).returned;
  const progress = app.page.locator('.messages').getByRole('progressbar');
  await expect.poll(() => progress.evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await app.inspect('export');
  await app.button('Cancel').click();
  await expect(progress).toBeHidden();

  expect(largestStep(output)).toBeLessThan(largestStep(tone) + 1 / 128);
  for (let at = 0; at < output.length - 480; at += 480)
    expect(peak(output.subarray(at, at + 480))).toBeGreaterThan(0.45);
  expect(await seconds(app)).toBeLessThan(1.7);
  expect(readdirSync(loop.home).filter((name) => /never|\.part/.test(name))).toEqual([]);
});

test('exports match the command line, and a bad file leaves the loaded one in place', async ({
  rig,
  launch,
  cli,
}) => {
  const file = encode(rig.path('stem.aiff'), [noise(0.5, 1), noise(0.5, 1, 2)], 48000, '-c:a pcm_s24be');
  const app = await launch();
  await app.answerDialogs(file);
  await app.pick('File');
  await app.type('Drive', '20');
  for (const [button, choice, name, args] of [
    ['Export…', 'As a loop', 'out.flac', ['render', '--loop', 'on', file]],
    ['Envelope…', 'As a one-shot', 'out.csv', ['envelope', file, '--out']],
  ]) {
    await app.choose('Render as', choice);
    await app.answerDialogs(rig.path(name));
    await app.button(button).click();
    await expect(app.page.getByText(`Exported ${rig.path(name)}`)).toBeVisible();
    await cli([...args, rig.path(`cli-${name}`), '--drive', '20']).done;
    expect(readFileSync(rig.path(name)).equals(readFileSync(rig.path(`cli-${name}`)))).toBe(true);
  }
  await app.choose('Render as', 'As a loop');
  await app.answerDialogs(rig.path('loop.csv'));
  await app.button('Envelope…').click();
  await expect(app.page.getByText(`Exported ${rig.path('loop.csv')}`)).toBeVisible();
  // The first row is already at the RMS of uniform noise.
  const [, firstRow] = readFileSync(rig.path('loop.csv'), 'utf8').split('\n');
  expect(Number(firstRow.split(',')[1])).toBeCloseTo(0.5 / Math.sqrt(3), 1);

  await app.button('Bypass').click();
  await app.answerDialogs(rig.path('dry.wav'));
  await app.button('Export…').click();
  await expect(app.page.getByText('Bypass was on, so the file has none of the effect')).toBeVisible();

  writeFileSync(rig.path('<i>notes.wav'), 'no audio here');
  await app.answerDialogs(rig.path('<i>notes.wav'));
  await app.button('Open another file').click();
  await expect(app.page.getByRole('alert')).toContainText('<i>notes.wav: it is not a WAV');
  expect((await app.state()).file.name).toBe('stem.aiff');
  await app.answerDialogs(file);
  await app.button('Open another file').click();
  await expect(app.page.getByRole('alert')).toBeHidden();
});

test('Clip guard lowers an export that would clip, says by how much, and leaves others alone', async ({
  rig,
  launch,
}) => {
  const app = await launch([
    encode(
      rig.path('tone.wav'),
      [sine(1000, 0.5, 2).map((x, i, { length }) => x * Math.sin((Math.PI * i) / length))],
      48000,
      '-c:a pcm_s24le',
    ),
  ]);
  const exportAs = async (name) => {
    await app.answerDialogs(rig.path(name));
    await app.button('Export…').click();
    const notice = await app.page.getByText(`Exported ${rig.path(name)}`).textContent();
    return { notice, planes: decode(rig.path(name)).planes };
  };
  await app.type('Mix', '0');
  await app.type('Output', '9');
  await expect(app.button('Clip guard')).toHaveAttribute('aria-pressed', 'false');
  expect((await exportAs('clipped.flac')).notice).toContain('clipped by 2.98 dB; turn on Clip guard');

  await app.button('Clip guard').click();
  await expect(app.button('Clip guard')).toHaveAttribute('aria-pressed', 'true');
  const guarded = await exportAs('guarded.flac');
  // −6.02 dB + 9 dB is 3.08 dB over −0.1 dBTP.
  expect(Number(/lowered by ([\d.]+) dB/.exec(guarded.notice)[1])).toBeCloseTo(3.08, 1);
  expect(guarded.notice).not.toContain('clipped');
  expect(ebur128(guarded.planes).truePeakDb).toBeCloseTo(-0.1, 1);
  await app.inspect('guard');

  await app.type('Output', '0');
  const untouched = await exportAs('untouched.flac');
  expect(untouched.notice).not.toContain('lowered');
  expect(peak(untouched.planes[0])).toBeCloseTo(0.5, 4);
});

test('compressed files open one after another, and leave no process behind', async ({ rig, launch }) => {
  const names = ['a.mp3', 'b.ogg', 'c.flac', 'd.opus', 'e.caf', 'f.wv'];
  for (const name of names) encode(rig.path(name), [sine(440, 0.5, 2)], 48000, '-b:a 96k');
  const app = await launch();
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
  // Short jobs end while V8 is still compiling their decoders, which is when a thread can deadlock.
  for (const name of Array(2).fill(names).flat()) {
    await app.page.evaluate((path) => window.smolder.openFile({ path }), rig.path(name));
    expect((await app.state()).file).toMatchObject({ name, seconds: 2, channels: 1 });
  }
  await expect.poll(() => jobsOf(app.pid)).toEqual([]);
});

test('an export that dies is named, and one whose app is killed leaves no half file', async ({
  rig,
  launch,
}) => {
  const app = await launch([writeLongWav(rig.path('long.wav'))]);
  const { pid } = app;
  const startExport = async (folder) => {
    mkdirSync(rig.path(folder));
    await app.answerDialogs(rig.path(folder, 'out.wav'));
    await app.button('Export…').click();
    await expect.poll(() => readdirSync(rig.path(folder))).toHaveLength(1);
    return jobsOf(pid);
  };

  for (const job of await startExport('first')) process.kill(job, 'SIGKILL');
  await expect(app.page.getByRole('alert')).toContainText('long.wav: the work on it stopped unexpectedly');
  expect(readdirSync(rig.path('first'))).toEqual([]);

  const jobs = await startExport('second');
  process.kill(pid, 'SIGKILL');
  await expect.poll(() => jobs.filter(isAlive)).toEqual([]);
  expect(readdirSync(rig.path('second'))).toEqual([]);
});

const burst = [1, 2].map((seed) => join(constant(0, 0.1), noise(0.4, 1, seed), constant(0, 0.2)));

test('a recording is whole and valid after the app is killed', async ({ loop, launch }) => {
  const app = await launch();
  await app.type('Mix', '0');
  await app.goLive();
  await app.answerDialogs(loop.path('take'));
  await app.button(/^Record/).click();
  await expect(app.button(/^Record/)).toHaveAttribute('aria-pressed', 'true');
  await loop.pass(burst);
  app.electron.process().kill('SIGKILL');
  await app.page.waitForEvent('close');

  const bytes = readFileSync(loop.path('take.wav'));
  expect(bytes.readUInt32LE(bytes.indexOf('data') + 4)).toBeGreaterThan(8 * burst[0].length);
  expect(mismatch(decode(loop.path('take.wav')).planes[1], burst[1])).toBe(0);
});

test('`live --record` keeps what went out, and will not overwrite', async ({ loop, cli }) => {
  const args = ['live', '--block', `${PERIOD}`, '--record', loop.path('take.wav'), '--bypass', 'on'];
  const live = cli(args);
  await live.running();
  await loop.pass(burst);
  live.child.kill('SIGINT');
  expect((await live.done).code).toBe(0);
  expect(mismatch(decode(loop.path('take.wav')).planes[0], burst[0])).toBe(0);
  expect(await cli(args).done).toMatchObject({ code: 1, stderr: expect.stringContaining('add --force') });
  expect(existsSync(loop.path('take.wav'))).toBe(true);
});

/** Each is given the command's process and its job's. */
const ENDINGS = {
  'is killed': (_, job) => process.kill(job, 'SIGKILL'),
  'loses its parent': (command) => process.kill(command, 'SIGKILL'),
  'hangs and is cancelled': (command, job) => {
    process.kill(job, 'SIGSTOP');
    process.kill(command, 'SIGINT');
  },
};

for (const [name, end] of Object.entries(ENDINGS)) {
  test(`a job that ${name} leaves no half file, and another job's is left alone`, async ({ rig, cli }) => {
    const another = '.smolder-0123456789ab-1.part';
    mkdirSync(rig.path('out'));
    writeFileSync(rig.path('out', another), '');
    const files = () => readdirSync(rig.path('out'));
    const { child, done } = cli(['render', writeLongWav(rig.path('long.wav')), '--out-dir', rig.path('out')]);
    await expect.poll(() => files().length, { intervals: [20] }).toBe(2);
    end(child.pid, jobsOf(child.pid)[0]);
    expect((await done).code).not.toBe(0);
    await expect.poll(files).toEqual([another]);
  });
}
