import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { chunk, field, fmt, readAll, wave } from '../../../test/audio-files.js';
import { encode } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { noise } from '../../../test/signals.js';
import { FileError } from '../../errors.js';

const path = scratchFolder();
const VALUES = [0.5, -0.25, 0, 3 / 32768, -1, 0.125];
const samples = (bytes = 2, bits = 8 * bytes, bigEndian = false) =>
  Buffer.concat(VALUES.map((value) => field(bytes, value * 2 ** (bits - 1), bigEndian)));
const data = chunk('data', samples());
const odd = Buffer.from('abc');

function read(bytes) {
  writeFileSync(path('file'), bytes);
  return readAll(path('file'));
}

it.each([
  ['data before fmt', wave([data, fmt()]), 0],
  [
    'chunks of odd size all round',
    wave([
      chunk('JUNK', odd),
      fmt(),
      chunk('fact', field(4, 6)),
      chunk('LIST', odd),
      data,
      chunk('bext', odd),
    ]),
    0,
  ],
  ['a missing pad byte', wave([fmt(), chunk('LIST', odd, { padded: false }), data]), 0],
  [
    'RIFX',
    wave([fmt({ bits: 24, bigEndian: true }), chunk('data', samples(3, 24, true), { bigEndian: true })], {
      id: 'RIFX',
    }),
    0,
  ],
  ['a wrong RIFF size', wave([fmt(), data], { size: 4 }), 0],
  ['an ID3v1 tag behind it', Buffer.concat([wave([fmt(), data]), Buffer.from('TAG'.padEnd(128, 'x'))]), 0],
  ['24 bits at the top of 4 bytes', wave([fmt({ bits: 24, bytes: 4 }), chunk('data', samples(4))]), 0],
  ['sizes left at 0', wave([fmt(), chunk('data', samples(), { size: 0 })], { size: 0 }), 1],
  ['sizes left at −1', wave([fmt(), chunk('data', samples(), { size: -1 })], { size: -1 }), 1],
  [
    'sizes left at 2 GB',
    wave([fmt(), chunk('data', samples(), { size: 0x7fffffff })], { size: 0x7fffffff }),
    1,
  ],
  ['sizes left at an earlier length', wave([fmt(), chunk('data', samples(), { size: 4 })], { size: 40 }), 1],
  [
    'RF64 with its sizes left at 0',
    wave([chunk('ds64', Buffer.alloc(28)), fmt(), chunk('data', samples(), { size: -1 })], {
      id: 'RF64',
      size: -1,
    }),
    1,
  ],
])('reads a WAV with %s', async (_, bytes, warningCount) => {
  const { planes, warnings } = await read(bytes);
  expect([[...planes[0]], warnings.length]).toEqual([VALUES, warningCount]);
});

it('reads 24 bits at the bottom of 4 bytes, as ALSA writes them', async () => {
  const { planes, warnings } = await read(
    wave([fmt({ bits: 24, bytes: 4 }), chunk('data', Buffer.concat([field(4, 2 ** 22 + 1), field(4, -5)]))]),
  );
  expect([[...planes[0]], warnings]).toEqual([
    [0.5 + 2 ** -23, -5 * 2 ** -23],
    [expect.stringContaining('low three bytes')],
  ]);
});

it('does not take a chunk after an empty data chunk for audio', async () => {
  expect(
    (await read(wave([fmt(), chunk('data', Buffer.alloc(0)), chunk('LIST', odd)]))).planes[0],
  ).toHaveLength(0);
});

it.each([
  [[fmt({ channels: 33 }), data], 'the limit is 1 to 32'],
  [[fmt({ channels: 0 }), data], '0 channels'],
  [[fmt()], 'no "data" chunk'],
  [[data], 'no whole "fmt" chunk'],
  [[fmt({ bits: 16, bytes: 1 }), data], 'do not make a frame'],
  [[fmt({ tag: 3, bits: 16 }), data], '16-bit float samples are not supported'],
])('refuses a bad header: %#', (chunks, message) => expect(read(wave(chunks))).rejects.toThrow(message));

it.each([
  '-f wav',
  '-f wav -c:a pcm_s24le -rf64 always -write_bext 1',
  '-f aiff',
  '-f aiff -c:a pcm_f32be',
  '-f flac -metadata_header_padding 0',
  '-f mp3',
  '-f ogg',
])('a damaged header of %s ends in audio that the file justifies, or in a plain refusal', async (options) => {
  const good = readFileSync(encode(path('good'), [noise(0.5, 0.05), noise(0.5, 0.05, 2)], 48000, options));
  const damage = fc.array(
    fc.tuple(
      fc.nat(130),
      fc.constantFrom(1, 2, 4),
      fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255)),
    ),
    { minLength: 1, maxLength: 4 },
  );
  const allocate = vi.spyOn(Buffer, 'alloc');
  await fc.assert(
    fc.asyncProperty(damage, fc.option(fc.nat(300), { freq: 2 }), async (edits, cut) => {
      const bytes = Buffer.from(good);
      for (const [at, length, value] of edits) bytes.fill(value, at, at + length);
      allocate.mockClear();
      const result = await read(bytes.subarray(0, cut ?? undefined)).catch((error) => error);
      expect(Math.max(0, ...allocate.mock.calls.map(([size]) => size))).toBeLessThanOrEqual(good.length);
      if (result instanceof Error) {
        expect(result).toBeInstanceOf(FileError);
        // Not a slip in the parser, such as a RangeError or a TypeError.
        expect(result.cause.name, result.message).toBe('Error');
      } else {
        expect(result.channels * result.planes[0].length).toBeLessThanOrEqual(
          Math.max(good.length, 4 * 4800),
        );
      }
    }),
    { seed: 5, numRuns: 400 },
  );
  allocate.mockRestore();
});
