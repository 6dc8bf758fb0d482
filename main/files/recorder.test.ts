import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { decode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { sine } from '../../test/signals.js';
import { Recorder } from './recorder.js';

const path = scratchFolder();

// A disk with room for 25,000 frames, less the header.
vi.mock('./output-file.js', async (original) => {
  const real = await original();
  const writeAll = (fd, bytes, position) => {
    real.writeAll(fd, bytes.subarray(0, 200_000 - position), position);
    if (position + bytes.length > 200_000) throw new Error('the disk is full');
  };
  return { ...real, writeAll };
});

it('keeps all but the last 0.1 s that fit on the disk, however much comes at once', () => {
  const tone = sine(440, 0.5, 1);
  const recorder = new Recorder(path('take.wav'), 48000, {});
  expect(() => recorder.write({ planes: [tone, tone], sampleRate: 48000 })).toThrow('the disk is full');
  const [kept] = decode(path('take.wav')).planes;
  expect(kept.length).toBeGreaterThan(25_000 - 4800);
  expect(kept).toEqual(tone.subarray(0, kept.length));
});

const block = { planes: [sine(440, 0.5, 0.1), sine(440, 0.5, 0.1)], sampleRate: 48000 };
function started(name) {
  const recorder = new Recorder(path(name), 48000, { force: true });
  recorder.write(block);
  return recorder;
}

it.each([
  ['deleted or replaced', (file) => rmSync(file)],
  ['another program wrote over', (file) => writeFileSync(file, 'other')],
])('says that a take is lost: %s', (cause, spoil) => {
  for (const next of [(recorder) => recorder.write(block), (recorder) => recorder.finish()]) {
    const recorder = started('lost.wav');
    spoil(recorder.path);
    expect(() => next(recorder)).toThrow(cause);
  }
});

it('goes on recording to a file that is moved, and tells that it was', () => {
  const recorder = started('first.wav');
  renameSync(recorder.path, path('moved.wav'));
  recorder.write(block);
  expect([recorder.finish(), started('second.wav').finish()]).toEqual([false, true]);
  expect(decode(path('moved.wav')).planes[0].length).toBe(9600);
});
