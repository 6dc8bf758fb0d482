import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { chunk, field, fmt, wave } from '../../../test/audio-files.js';
import { encode, ffmpeg } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { noise } from '../../../test/signals.js';
import { decodeAppleText } from './encodings.js';
import { genresOfId3 } from './genres.js';
import { id3For } from './id3-write.js';
import { readMetadata } from './index.js';

const path = scratchFolder();
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const be = (size, ...values) => bytes(...values.map((value) => field(size, value, true)));
const read = (...parts) => (writeFileSync(path('in'), bytes(...parts)), readMetadata(path('in')));
const tagsOf = ({ tags }) => Object.fromEntries(tags);
const written = (options) => readFileSync(encode(path('source'), [noise(0.5, 0.05)], 48000, options));

function id3(version, texts) {
  const frames = Object.entries(texts).map(([id, text]) =>
    bytes(id, be(id.length, text.length + 1), version === 2 ? [] : [0, 0], [0], text),
  );
  const { length } = bytes(...frames);
  return bytes('ID3', [version, 0, 0, 0, 0, length >> 7, length & 127], ...frames);
}

it.each([
  [2, 'TCO TYE TDA TIM TCP TSP TOR'],
  [3, 'TCON TYER TDAT TIME TCMP TSOP TORY'],
])('ID3v2.%i frames get their Vorbis names, and go back as 2.4 frames', (version, ids) => {
  const texts = ['(18)', '2020', '2403', '0930', '1', 'Sort, A', '1999'];
  const metadata = read(id3(version, Object.fromEntries(ids.split(' ').map((id, i) => [id, texts[i]]))));
  expect(tagsOf(metadata)).toEqual({
    GENRE: 'Techno',
    DATE: '2020-03-24T09:30',
    COMPILATION: '1',
    ARTISTSORT: 'Sort, A',
    ORIGINALDATE: '1999',
  });
  const back = id3For({ ...metadata, hasOwnTags: true }).toString('latin1');
  expect(back.match(/T[A-Z]{3}/g)).toEqual(['TCON', 'TDRC', 'TCMP', 'TSOP', 'TDOR']);
});

it.each([
  ['(4)Eurodisco', ['Disco', 'Eurodisco']],
  ['(18)Techno', ['Techno']],
  ['(51)(39)(RX)', ['Techno-Industrial', 'Noise', 'Remix']],
  ['((I think)', ['(I think)']],
  ['127', ['Drum & Bass']],
  ['(191)', ['Psybient']],
  ['808', ['808']],
])('reads the genre %s', (value, genres) => expect(genresOfId3(value)).toEqual(genres));

it.each([
  [undefined, 'Don\x92t \x96 Caf\xe9 \x805', 'Don’t – Café €5'],
  [1251, '\xc1\xe0\xf1', 'Бас'],
  [932, '\x83\x68\x83\x89\x83\x80', 'ドラム'],
  [28592, '\xa3\xf3d\xbc', 'Łódź'],
])('reads WAV text in code page %s', (page, stored, title) => {
  const cset = page ? [chunk('CSET', bytes(field(2, page), Buffer.alloc(6)))] : [];
  const metadata = read(
    wave([fmt(), chunk('LIST', bytes('INFO', chunk('INAM', bytes(stored, [0])))), ...cset]),
  );
  expect([tagsOf(metadata), metadata.warnings, metadata.formatBound]).toEqual([{ TITLE: title }, [], []]);
});

it('names a code page that it does not know', () =>
  expect(read(wave([fmt(), chunk('CSET', field(2, 437))])).warnings).toEqual([
    expect.stringContaining('437'),
  ]));

it.each(['Don\xd5t Caf\x8e', 'Don\x92t Caf\xe9'])('tells Mac OS Roman from Windows-1252', (stored) =>
  expect(decodeAppleText(bytes(stored))).toBe('Don’t Café'),
);

it("reads an M4A's numbers and cover", () => {
  ffmpeg(['-f', 'lavfi', '-i', 'testsrc=size=32x32', '-frames:v', '1', path('cover.png')]);
  const tags = ['track=3/12', 'tmpo=174', 'compilation=1', 'sort_artist=A'].flatMap((tag) => [
    '-metadata',
    tag,
  ]);
  ffmpeg([
    ...'-f lavfi -i sine=d=0.05 -i'.split(' '),
    path('cover.png'),
    ...'-c:v copy -disposition:v attached_pic'.split(' '),
    ...tags,
    path('a.m4a'),
  ]);
  const metadata = readMetadata(path('a.m4a'));
  expect(tagsOf(metadata)).toMatchObject({ TRACKNUMBER: '3/12', BPM: '174', COMPILATION: '1' });
  expect(metadata.pictures).toMatchObject([{ mimeType: 'image/png', data: readFileSync(path('cover.png')) }]);
});

it('fills in from ID3v1 what ID3v2 does not say', () => {
  const text = (value, size) => value.padEnd(size, '\0');
  const v1 = bytes('TAG', text('Cut', 30), text('Nobody', 60), '1999', text('', 29), [7, 18]);
  expect(tagsOf(read(id3(3, { TIT2: 'Whole' }), written('-f mp3 -id3v2_version 0'), v1))).toEqual({
    TITLE: 'Whole',
    ARTIST: 'Nobody',
    DATE: '1999',
    TRACKNUMBER: '7',
    GENRE: 'Techno',
  });
});

it("reads a CAF's markers and root note", () => {
  const caf = (id, ...parts) => bytes(id, be(4, 0, bytes(...parts).length), ...parts);
  const float = (array) => Buffer.from(array.buffer).reverse();
  const { markers, instrument } = read(
    written('-f caf'),
    caf('mark', be(4, 0, 1, 0), float(Float64Array.of(50)), be(4, 9, 0, 0, 0)),
    caf('strg', be(4, 1, 9, 0, 0), 'Hit\0'),
    caf(
      'inst',
      float(Float32Array.of(48.25)),
      [40, 52, 10, 100],
      float(Float32Array.of(-3)),
      Buffer.alloc(16),
    ),
  );
  expect(markers).toEqual([{ frame: 50, label: 'Hit' }]);
  expect(instrument).toEqual({
    rootNote: 48,
    tuneCents: -25,
    gainDb: -3,
    notes: [40, 52],
    velocities: [10, 100],
  });
});

it("reads a Wave64's summary list", () => {
  const list = bytes(field(4, 1), 'INAM', field(4, 10), Buffer.from('Café\0', 'utf16le'));
  const guid = Buffer.from('bc945f925a52d21186dc00c04f8edb8a', 'hex');
  const metadata = read(written('-f w64'), guid, field(4, 24 + list.length), field(4, 0), list);
  expect(tagsOf(metadata)).toEqual({ TITLE: 'Café' });
});

it.each([
  ['plain', (size) => be(4, size)],
  ['seven-bit', (size) => bytes([0, 0, size >> 7, size & 127])],
])('reads an ID3v2.4 tag with %s frame sizes', (_, sizeOf) => {
  for (const length of [100, 200, 299, 600]) {
    const texts = { TIT2: 'x'.repeat(length), TPE1: 'Nobody', TALB: 'y'.repeat(length) };
    const frames = Object.entries(texts).map(([id, text]) =>
      bytes(id, sizeOf(text.length + 1), [0, 0, 0], text),
    );
    const body = bytes(...frames, Buffer.alloc(20));
    const tag = bytes('ID3', [4, 0, 0, 0, 0, body.length >> 7, body.length & 127], body);
    expect(tagsOf(read(tag))).toEqual({ TITLE: texts.TIT2, ARTIST: 'Nobody', ALBUM: texts.TALB });
  }
});
