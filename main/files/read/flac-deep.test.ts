import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readAll } from '../../../test/audio-files.js';
import { scratchFolder } from '../../../test/scratch.js';
import { constant, join, largestDifference, noise, sine } from '../../../test/signals.js';

const path = scratchFolder();
const [tone, hiss] = [sine(440, 0.9, 0.2), noise(0.01, 0.2)];
const mixed = tone.map((x, i) => x + hiss[i]);
/** Passages for each kind of subframe and of stereo: alike, opposed, unrelated, constant and coarse. */
const planes = [
  join(
    tone,
    mixed,
    tone,
    noise(0.99, 0.2, 2),
    constant(-1, 0.2),
    tone.map((x) => Math.round(64 * x) / 64),
  ),
  join(
    mixed,
    tone,
    mixed.map((x) => -x),
    noise(0.99, 0.2, 3),
    constant(0, 0.2),
    hiss,
  ),
];

/** The reference encoder's file, and the samples that went into it. */
function written(options, channels = 2) {
  const integers = Array.from({ length: channels }, (_, c) =>
    Int32Array.from(planes[c % 2], (x) => x * 2 ** 31),
  );
  const input = Int32Array.from(
    { length: channels * planes[0].length },
    (_, i) => integers[i % channels][Math.floor(i / channels)],
  );
  const raw = `-s -f --force-raw-format --endian=little --sign=signed --bps=32 --sample-rate=48000 --channels=${channels}`;
  execFileSync('flac', [...`${raw} ${options}`.split(' '), '-o', path('deep.flac'), '-'], { input });
  return {
    file: path('deep.flac'),
    expected: integers.map((channel) => Float32Array.from(channel, (x) => x / 2 ** 31)),
  };
}

it.each([
  ['-0', 1],
  ['-2', 2],
  ['-8', 2],
  ['--lax -l 32 -b 65535', 2],
  ['-b 100', 3],
])('reads 32-bit FLAC made with %s, in %d channels', async (options, channels) => {
  const { file, expected } = written(options, channels);
  const { planes, warnings, integerBits } = await readAll(file);
  expect([integerBits, warnings, planes[0].length]).toEqual([32, [], expected[0].length]);
  expected.forEach((plane, c) => expect(largestDifference(planes[c], plane)).toBe(0));
});

it('keeps a damaged one in time', async () => {
  const { file, expected } = written('-5');
  writeFileSync(file, readFileSync(file).fill(0, 60_000, 60_010));
  const { planes, warnings } = await readAll(file);
  expect(warnings).toEqual([expect.stringContaining('what was lost is silence')]);
  expect(largestDifference(planes[1].subarray(24000), expected[1].subarray(24000))).toBe(0);
});

it('checks the MD5', async () => {
  const { file } = written('-5');
  writeFileSync(file, readFileSync(file).fill(1, 26, 42));
  expect((await readAll(file)).warnings).toEqual([expect.stringContaining('checksum')]);
});
