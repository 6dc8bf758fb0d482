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
