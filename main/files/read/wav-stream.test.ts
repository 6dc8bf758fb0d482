import { Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { chunk, drain, field, fmt, id3, wave } from '../../../test/audio-files.js';
import { ffmpeg } from '../../../test/ffmpeg.js';
import { openWavStream } from './wav-stream.js';

const VALUES = [0.5, -0.25, 0, -1, 0.125];
const samples = Buffer.concat(VALUES.map((value) => field(3, value * 2 ** 23)));
const format = fmt({ bits: 24 });
const list = chunk('LIST', Buffer.from('abc'));
const sized = (size) =>
  wave([format, chunk('data', samples, { size })], { size: size < 0 ? size : size + 36 });
const ds64 = (form, data) =>
  chunk('ds64', Buffer.concat([form, data, 0].flatMap((size) => [field(4, size), field(4, 0)])));
const byteByByte = (bytes) =>
  openWavStream(Readable.from([...bytes].map((byte) => Uint8Array.of(byte))), 'the input');

it.each([
  ['a true length', wave([list, format, chunk('data', samples)])],
  ['chunks behind', wave([format, chunk('data', samples), chunk('abcd', Buffer.alloc(30)), list])],
  ['a tag at each end', Buffer.concat([id3(), wave([format, chunk('data', samples)]), id3()])],
  [
    'a missing pad byte',
    wave([chunk('JUNK', Buffer.alloc(3), { padded: false }), format, chunk('data', samples)]),
  ],
  ['a length of 0', sized(0)],
  ["FFmpeg's −1", sized(-1)],
  ["SoX's 2 GB", sized(0x7fffefff)],
  ["FFmpeg's −1 as SoX scales it to another rate", sized(2717224203)],
  ['a length that is too short', sized(6)],
  [
    'RF64',
    wave([ds64(106, 15), format, chunk('data', samples, { size: -1 }), list], { id: 'RF64', size: -1 }),
  ],
  [
    'RF64 left at 0',
    wave([ds64(0, 0), format, chunk('data', samples, { size: -1 })], { id: 'RF64', size: -1 }),
  ],
])('reads a pipe with %s', async (_, bytes) => {
  const reader = await byteByByte(bytes);
  expect(reader.head).toEqual(bytes.subarray(bytes.indexOf('WAVE') - 8, bytes.indexOf('data') + 8));
  const { planes, warnings } = await drain(reader);
  expect([[...planes[0]], warnings]).toEqual([VALUES, []]);
});

it('reads what FFmpeg sends', async () => {
  const { stdout } = ffmpeg('-f s24le -ar 44100 -i - -c:a pcm_f64le -f wav -'.split(' '), samples);
  const { planes, sampleRate } = await drain(await byteByByte(stdout));
  expect([[...planes[0]], sampleRate]).toEqual([VALUES, 44100]);
});

it('reads 24 bits at the bottom of 4 bytes, as arecord sends them', async () => {
  const bytes = wave([fmt({ bits: 24, bytes: 4 }), chunk('data', field(4, 2 ** 22 + 1))]);
  expect([...(await drain(await byteByByte(bytes))).planes[0]]).toEqual([0.5 + 2 ** -23]);
});

it('warns if the pipe ends before a true length', async () => {
  expect((await drain(await byteByByte(sized(300)))).warnings).toEqual([
    expect.stringContaining('5 frames of 100'),
  ]);
});

it('reads past 4 GB, and pulls no more than it is asked for', async () => {
  const block = Buffer.alloc(1 << 18, 1);
  const [blocks, frameBytes] = [2 ** 14 + 3, 256];
  let pulled = 0;
  async function* source() {
    yield await Promise.resolve(
      wave([fmt({ tag: 3, bits: 64, channels: 32 }), chunk('data', Buffer.alloc(0), { size: -1 })], {
        size: -1,
      }),
    );
    while (pulled++ < blocks) yield block;
  }
  const reader = await openWavStream(source(), 'the input');
  // One channel is enough to count by.
  const planes = [new Float32Array(block.length / frameBytes)];
  let [frames, lead] = [0, 0];
  for (let count; (count = await reader.read(planes)) > 0;) {
    frames += count;
    lead = Math.max(lead, pulled - frames / planes[0].length);
  }
  expect([frames * frameBytes, reader.warnings]).toEqual([blocks * block.length, []]);
  expect(lead).toBeLessThanOrEqual(1);
});

it.each([
  [Buffer.alloc(0), 'it is empty'],
  [Buffer.from('some words, and no audio'), 'it is not a WAV'],
  [wave([format]), 'no "data" chunk'],
  [wave([chunk('JUNK', samples, { size: 2 ** 31 })]), 'over 16 MB'],
  [wave([fmt({ tag: 2 }), chunk('data', samples)]), 'ADPCM in WAV, is not read from a pipe'],
])('refuses by name: %#', (bytes, cause) =>
  expect(byteByByte(bytes)).rejects.toThrow(new RegExp(`^the input: .*${cause}`)),
);
