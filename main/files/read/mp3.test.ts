import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { readAll } from '../../../test/audio-files.js';
import { decode, encode } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { largestDifference, noise, sine } from '../../../test/signals.js';

const path = scratchFolder();
const mp3 = (planes, options) => readFileSync(encode(path('part.mp3'), planes, 48000, options));

it.each([
  [1, 2, 1],
  [2, 1, 2],
])('keeps the level of frames with %d, %d and %d channels', async (...counts) => {
  const tones = [sine(440, 0.4, 0.5), sine(700, 0.2, 0.5)];
  const parts = counts.map((count) => mp3(tones.slice(0, count), '-write_xing 0 -id3v2_version 0'));
  writeFileSync(path('switching.mp3'), Buffer.concat(parts));
  const [ours, theirs] = [await readAll(path('switching.mp3')), decode(path('switching.mp3'))];
  expect([ours.channels, ours.planes[0].length]).toEqual([theirs.planes.length, theirs.planes[0].length]);
  ours.planes.forEach((plane, c) => expect(largestDifference(plane, theirs.planes[c])).toBeLessThan(1e-3));
});

it('reads on past many holes, with one warning and nothing printed', async () => {
  const bytes = mp3([noise(0.3, 6), noise(0.3, 6, 2)], '-b:a 128k');
  const junk = new Uint8Array(noise(1, 0.02, 3).buffer);
  for (let at = 10_000; at < 80_000; at += 15_000) bytes.set(junk, at);
  writeFileSync(path('holes.mp3'), bytes);
  const printers = ['error', 'warn', 'log'].map((name) => vi.spyOn(console, name));
  const { planes, warnings } = await readAll(path('holes.mp3'));
  expect(printers.flatMap((printer) => printer.mock.calls)).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/^it is damaged near 0\.\d\d s/)]);
  // The five holes are of 0.24 s each.
  expect(planes[0].length / 48000).toBeGreaterThan(4.6);
});
