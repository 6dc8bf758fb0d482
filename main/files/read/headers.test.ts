import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { chunk, field, fmt, readAll, wave } from '../../../test/audio-files.js';
import { scratchFolder } from '../../../test/scratch.js';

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
