import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { chunk, readAll, resealOgg, wave } from '../../../test/audio-files.js';
import { decode, encode, ffmpeg } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { join, largestDifference, sine } from '../../../test/signals.js';

const path = scratchFolder();
const tones = (channels, seconds = 0.2537) =>
  Array.from({ length: channels }, (_, c) => sine(90 + 110 * c, 0.25, seconds));
/** Opus is compared with another decoder's output, which its standard does not hold to the bit. */
const TOLERANCE = 1e-3;

function expectLikeFfmpeg({ planes, warnings }, file) {
  const theirs = decode(file).planes;
  expect([planes.length, planes[0].length, warnings]).toEqual([theirs.length, theirs[0].length, []]);
  planes.forEach((plane, c) => expect(largestDifference(plane, theirs[c])).toBeLessThan(TOLERANCE));
}

it.each([
  [1, '-b:a 96k', 0.004],
  [2, '-frame_duration 120 -b:a 500k', 1.2537],
  [7, '-mapping_family 1', 0.2537],
  [6, '-mapping_family 255', 0.05],
])('reads Opus of %d channels with %s, to the frame', async (channels, options, seconds) => {
  const file = encode(path('tones.opus'), tones(channels, seconds), 48000, options);
  const ours = await readAll(file);
  expect(ours.planes[0]).toHaveLength(tones(1, seconds)[0].length);
  expectLikeFfmpeg(ours, file);
});

it("applies Opus's output gain", async () => {
  const file = encode(path('gain.opus'), tones(2), 48000, '-b:a 128k');
  const bytes = readFileSync(file);
  bytes.writeInt16LE(-6 * 256, bytes.indexOf('OpusHead') + 16);
  writeFileSync(file, resealOgg(bytes));
  expectLikeFfmpeg(await readAll(file), file);
});

it('passes over Opus tags that fill several pages', async () => {
  const file = encode(
    path('tags.opus'),
    tones(1),
    48000,
    `-b:a 96k -metadata comment=${'x'.repeat(100_000)}`,
  );
  expectLikeFfmpeg(await readAll(file), file);
});

function chain(...files) {
  writeFileSync(path('chain'), Buffer.concat(files.map((file) => readFileSync(file))));
  return readAll(path('chain'));
}

it.each([
  ['ogg', 'ogg'],
  ['opus', 'opus'],
  ['ogg', 'opus'],
])('reads a chain of %s and %s whole, even where a serial number comes again', async (...formats) => {
  const sources = [tones(2, 0.25), tones(2, 0.4).reverse()];
  const [a, b] = formats.map((format, i) => encode(path(`${i}.${format}`), sources[i], 48000, '-b:a 128k'));
  const { planes, warnings } = await chain(a, b, b);
  expect([planes[0].length, warnings]).toEqual([12000 + 2 * 19200, []]);
  expect(largestDifference(planes[0], join(sources[0][0], sources[1][0], sources[1][0]))).toBeLessThan(0.1);
});

it('names the change in a chain that cannot be one file', async () => {
  const [a, b] = [
    encode(path('a.ogg'), tones(2), 48000, '-q:a 4'),
    encode(path('b.ogg'), tones(1), 44100, '-q:a 4'),
  ];
  await expect(chain(a, b)).rejects.toThrow('from 2 channels at 48000 Hz to 1 channel at 44100 Hz');
});

it('reads the first of two streams that run side by side', async () => {
  ffmpeg([
    ...'-f lavfi -i sine=300:d=2:r=48000 -f lavfi -i sine=700:d=2:r=48000 -map 0 -map 1 -b:a 96k'.split(' '),
    path('two.opus'),
  ]);
  expectLikeFfmpeg(await readAll(path('two.opus')), path('two.opus'));
});

it('reads Vorbis inside a WAV to its exact length', async () => {
  const stream = readFileSync(encode(path('inner.ogg'), tones(1, 0.5), 48000, '-c:a libvorbis'));
  const format = Buffer.from('4f67010080bb00002823000001001000', 'hex');
  writeFileSync(
    path('outer.wav'),
    wave([chunk('fmt ', format), chunk('data', stream), chunk('LIST', Buffer.from('INFO'))]),
  );
  const { planes, warnings } = await readAll(path('outer.wav'));
  expect([planes[0].length, warnings]).toEqual([24000, []]);
  expect(largestDifference(planes[0], tones(1, 0.5)[0])).toBeLessThan(0.1);
});
