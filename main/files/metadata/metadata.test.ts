import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createPlanes } from '../../../dsp/core/audio.js';
import { chunk, field, fmt, wave } from '../../../test/audio-files.js';
import { encode, ffmpeg } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { noise } from '../../../test/signals.js';
import { writeWhole } from '../output-file.js';
import { fileTypeOf, WAV_STREAM } from '../write/create.js';
import { aiffChunksOf } from './aiff-write.js';
import { flacBlocksOf } from './flac-write.js';
import { metadataOfWavHead, readMetadata } from './index.js';
import { wavChunksOf } from './wav-write.js';

const path = scratchFolder();
const FRAMES = 1000;
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const le = (...values) => bytes(...values.map((value) => field(4, value)));
const be = (size, ...values) => bytes(...values.map((value) => field(size, value, true)));
const big = (id, ...parts) => chunk(id, bytes(...parts), { bigEndian: true });
const saved = (name, content) => (writeFileSync(path(name), content), path(name));
const data = chunk('data', Buffer.alloc(2 * FRAMES));
const run = (tool, ...args) => execFileSync(tool, args).toString();
const probe = (file) =>
  JSON.parse(
    run('ffprobe', ...'-v error -of json -show_format -show_streams -show_chapters'.split(' '), file),
  );
const tagsOf = (file) =>
  Object.fromEntries(
    Object.entries(probe(file).format.tags).map(([name, value]) => [name.toLowerCase(), value]),
  );

/** Writes silence under the source's metadata. */
async function copy(source, name, channels = 1) {
  const metadata = readMetadata(source);
  const warnings = await writeWhole(path(name), { force: true }, async (sink) => {
    const writer = await fileTypeOf(name).create(sink, {
      sampleRate: 48000,
      channels,
      format: 's16',
      metadata,
    });
    writer.write(createPlanes(channels, FRAMES));
    writer.finish();
    return [...metadata.warnings, ...writer.warnings];
  });
  expect(run('sox', '--i', '-s', path(name))).toBe(`${FRAMES}\n`);
  if (name.endsWith('flac')) run('flac', '--test', '--silent', '--warnings-as-errors', path(name));
  return { file: path(name), content: readFileSync(path(name)), warnings };
}

const smpl = (first, last) => chunk('smpl', le(0, 0, 20833, 48, 0, 0, 0, 1, 0, 7, 0, first, last, 0, 0));
const acid = (flags) => chunk('acid', bytes(le(flags, 60, 0, 4, 0x40004), Float32Array.of(120).buffer));
const inst = chunk('inst', Buffer.of(48, -7, -3, 40, 52, 10, 100));
const cue = chunk('cue ', bytes(le(1, 1, 50), 'data', le(0, 0, 50)));
const labels = chunk('LIST', bytes('adtl', chunk('labl', bytes(le(1), 'Hit\0'))));
const title = chunk('LIST', bytes('INFO', chunk('INAM', bytes('Café take\0'))));
const ixml = chunk('iXML', bytes('<BWFXML/>'));
const note = wave([fmt(), smpl(100, 899), inst, cue, data, labels, title, ixml]);
const id3Frame = (id, content) => bytes(id, be(4, content.length), [0, 0], content);
const id3 = (...frames) => bytes('ID3', [3, 0, 0, 0, 0, 0, bytes(...frames).length], ...frames);
const id3Title = id3Frame('TIT2', bytes([1], Buffer.from('\uFEFFCafé take', 'utf16le')));
const aiff = (...chunks) =>
  big(
    'FORM',
    'AIFF',
    big('COMM', be(2, 1), be(4, FRAMES), be(2, 16, 0x400e, 48000, 0, 0, 0)),
    big('SSND', Buffer.alloc(8 + 2 * FRAMES)),
    ...chunks,
  );
const MARK = big(
  'MARK',
  be(2, 3, 1),
  be(4, 50),
  '\x03Hit',
  be(2, 2),
  be(4, 100),
  [0, 0],
  be(2, 3),
  be(4, 900),
  [0, 0],
);
const INST = big('INST', Buffer.of(48, -7, 40, 52, 10, 100), be(2, -3, 1, 2, 3, 0, 0, 0));

describe('in the same format', () => {
  it('a plain WAV has a header of 80 bytes', async () =>
    expect((await copy(saved('in', wave([fmt(), data])), 'a.wav')).content).toEqual(
      wave([chunk('JUNK', Buffer.alloc(28)), fmt(), data]),
    ));

  it.each(['RIFF', 'RF64'])('%s keeps its chunks and loses its peaks', async (id) => {
    const kept = [
      smpl(1, 2),
      inst,
      cue,
      labels,
      title,
      ixml,
      acid(0),
      chunk('abcd', bytes('odd')),
      chunk('id3 ', id3(id3Title)),
    ];
    const stale = ['PEAK', 'levl', 'MD5 '].map((name) => chunk(name, le(1)));
    const audio = id === 'RIFF' ? data : chunk('data', data.subarray(8), { size: 0xffffffff });
    const ds64 = chunk('ds64', le(0, 0, 2 * FRAMES, 0, FRAMES, 0, 0));
    const source = wave([ds64, fmt(), ...kept.slice(0, 3), ...stale, audio, ...kept.slice(3)], { id });
    const { content, warnings } = await copy(saved('in', source), 'a.wav');
    expect([content.subarray(72), warnings]).toEqual([bytes(...kept, data), []]);
  });

  it('RIFX is turned', async () => {
    const source = wave(
      [
        fmt({ bigEndian: true }),
        big('smpl', be(4, 0, 0, 20833, 48, 0, 0, 0, 1, 0, 7, 0, 100, 899, 0, 0)),
        big('cue ', be(4, 1, 1, 50), 'data', be(4, 0, 0, 50)),
        big('LIST', 'adtl', big('labl', be(4, 1), 'Hit\0')),
        big('abcd', 'what'),
      ],
      { id: 'RIFX' },
    );
    const { content, warnings } = await copy(saved('in', source), 'a.wav');
    expect(content.subarray(72)).toEqual(bytes(smpl(100, 899), cue, labels, data));
    expect(warnings).toEqual(['its "abcd" chunk is big-endian, and was left behind']);
  });

  it('a leading ID3 tag becomes a chunk, without its ReplayGain', async () => {
    const tag = id3(id3Frame('TXXX', bytes('\0replaygain_track_gain\0-3 dB')), id3Title);
    const { content } = await copy(saved('in', bytes(tag, wave([fmt(), data]))), 'a.wav');
    expect(content.subarray(72)).toEqual(bytes(chunk('id3 ', id3(id3Title)), data));
  });

  it('bext forgets its loudness and nothing else', async () => {
    const bext = (level) => chunk('bext', Buffer.alloc(610, 2).fill(field(2, level), 412, 422));
    const { content } = await copy(saved('in', wave([fmt(), bext(-2300), data])), 'a.wav');
    expect(content.subarray(72)).toEqual(bytes(bext(0x7fff), data));
  });

  it('AIFF keeps its chunks', async () => {
    const kept = [INST, MARK, big('NAME', 'Low'), big('basc', Buffer.alloc(84))];
    const { content } = await copy(saved('in', aiff(big('PEAK', 'peak'), ...kept)), 'a.aiff');
    expect(content).toEqual(aiff(...kept));
  });

  it('FLAC keeps its cue sheet, and loses its seek table and ReplayGain', async () => {
    const source = encode(
      path('cue.flac'),
      [noise(0.5, 1)],
      48000,
      '-sample_fmt s16 -bitexact -metadata Mood=Café',
    );
    const sheet = saved('a.cue', 'FILE "a" WAVE\nTRACK 01 AUDIO\nINDEX 01 0\nTRACK 02 AUDIO\nINDEX 01 480\n');
    run('metaflac', `--import-cuesheet-from=${sheet}`, source);
    run('metaflac', '--add-replay-gain', source);
    const { file } = await copy(source, 'a.flac');
    const sheetOf = (flac) => run('metaflac', '--export-cuesheet-to=-', flac).replace(/FILE.*/, '');
    expect(sheetOf(file)).toBe(sheetOf(source));
    expect(run('metaflac', '--no-utf8-convert', '--export-tags-to=-', file)).toMatch(
      /^Mood=Café\n(encoder=.*\n)?$/,
    );
    expect(run('metaflac', '--list', file)).not.toContain('SEEKTABLE');
    expect(probe((await copy(source, 'a.wav')).file).chapters.map(({ start }) => start)).toEqual([0, 480]);
  });
});

describe('between formats', () => {
  it('a note goes from WAV to AIFF, where a loop ends a frame later', async () => {
    const { content, warnings } = await copy(saved('in', note), 'a.aiff');
    expect([content.includes(MARK), content.includes(INST)]).toEqual([true, true]);
    expect(warnings).toEqual(['left behind, as AIFF has no place for it: the "iXML" chunk']);
  });

  it('a note goes from AIFF to WAV', async () => {
    const { content, warnings } = await copy(saved('in', aiff(INST, MARK)), 'a.wav');
    const sampler = chunk(
      'smpl',
      le(0, 0, 20833, 48, Math.round(0.07 * 2 ** 32), 0, 0, 1, 0, 0x20000, 0, 100, 899, 0, 0),
    );
    expect([content.subarray(72), warnings]).toEqual([bytes(sampler, inst, cue, labels, data), []]);
  });

  it('FLAC takes the loop and title as tags', async () => {
    const { file, warnings } = await copy(saved('in', note), 'a.flac');
    expect(tagsOf(file)).toEqual({ title: 'Café take', loopstart: '100', looplength: '800' });
    expect(warnings).toEqual([]);
    expect((await copy(file, 'a.wav')).content.includes(le(100, 899))).toBe(true);
  });

  it.each([
    ['wav', '-c:a pcm_s16le', 'flac'],
    ['aiff', '-write_id3v2 1', 'wav'],
    ['flac', '-sample_fmt s16', 'aiff'],
    ['mp3', '-id3v2_version 3', 'flac'],
    ['mp3', '-id3v2_version 4', 'wav'],
    ['ogg', '-c:a libvorbis', 'wav'],
    ['opus', '-c:a libopus', 'flac'],
    ['oga', '-c:a flac', 'wav'],
    ['spx', '-ar 16000', 'flac'],
    ['m4a', '-c:a alac', 'flac'],
    ['mp4', '-movflags use_metadata_tags', 'wav'],
    ['mov', '-c:a pcm_s16le', 'aiff'],
    ['caf', '-c:a pcm_s16le', 'flac'],
    ['wv', '-c:a wavpack', 'flac'],
    ['tta', '-c:a tta', 'wav'],
    ['mka', '-c:a flac', 'flac'],
    ['wma', '-c:a wmav2', 'flac'],
    ['avi', '-c:a pcm_s16le', 'flac'],
    ['au', '-c:a pcm_s16be', 'flac'],
  ])('text goes from %s (%s) to %s', async (from, options, to) => {
    const tags = '-metadata title=Café鼓 -metadata album=Demos -metadata R128_TRACK_GAIN=5';
    const source = encode(path(`t.${from}`), [noise(0.5, 0.05)], 48000, `${options} ${tags}`);
    const { file, content, warnings } = await copy(source, `a.${to}`);
    expect(tagsOf(file)).toMatchObject({ title: 'Café鼓', album: 'Demos' });
    expect([content.includes('R128'), warnings]).toEqual([false, []]);
  });

  it('a cover, 2.1 and a time reference go through every format', async () => {
    ffmpeg(['-f', 'lavfi', '-i', 'testsrc=size=32x32', '-frames:v', '1', path('cover.png')]);
    let file = path('2.1.flac');
    ffmpeg([...'-f lavfi -i anullsrc=cl=2.1 -t 0.05 -metadata time_reference=5000000000'.split(' '), file]);
    run('metaflac', `--import-picture-from=${path('cover.png')}`, file);
    for (const name of ['1.flac', '2.wav', '3.aiff', '4.flac']) {
      ({ file } = await copy(file, name, 3));
      const { streams } = probe(file);
      expect([streams[0].channel_layout, tagsOf(file).time_reference]).toEqual(['2.1', '5000000000']);
      expect(streams[1]).toMatchObject({ codec_name: 'png', width: 32 });
    }
  });

  it('a FLAC that names no layout has the default one', async () => {
    const source = encode(path('4.flac'), new Array(4).fill(noise(0.5, 0.05)), 48000, '-sample_fmt s16');
    run('metaflac', '--remove-all-tags', source);
    expect(probe((await copy(source, 'a.wav', 4)).file).streams[0].channel_layout).toBe('quad');
  });
});

it.each([
  ['an acid loop', wave([fmt(), acid(0), data]), true],
  ['an acid one-shot', wave([fmt(), acid(1), data]), false],
  ['a whole smpl loop', wave([fmt(), data, smpl(0, FRAMES - 1)]), true],
  ['a sustain loop', note, false],
  ['an Apple loop', aiff(big('basc', be(4, 1, 8), be(2, 48, 3, 4, 4, 1))), true],
  ['an Apple one-shot', aiff(big('basc', be(4, 1, 0), be(2, 48, 3, 4, 4, 2))), false],
  ['a whole INST loop', aiff(INST, big('MARK', be(2, 2, 2, 0, 0, 0, 3, 0, FRAMES, 0))), true],
])('knows whether %s is a loop', (_, content, isLoop) =>
  expect(readMetadata(saved('in', content)).isLoop).toBe(isLoop),
);

it.each(['s16', 's24', 'f32'])('streams %s in order, for SoX and FFmpeg', async (format) => {
  const metadata = metadataOfWavHead(
    wave([fmt(), smpl(0, FRAMES - 1), inst, title, data]).subarray(0, -2 * FRAMES),
  );
  expect(metadata.isLoop).toBe(true);
  let stream = Buffer.alloc(0);
  const write = (block, position) => (expect(position).toBe(stream.length), (stream = bytes(stream, block)));
  const writer = await WAV_STREAM.create({ write }, { sampleRate: 48000, channels: 1, format, metadata });
  writer.write([new Float32Array(1001).fill(0.5)]);
  writer.finish();
  const expected = Buffer.from(new Float32Array(1001).fill(0.5).buffer);
  const sox = spawnSync('sh', ['-c', 'cat | sox -t wav - -t f32 -'], { input: stream });
  expect([sox.stderr.toString(), sox.stdout]).toEqual(['', expected]);
  const { stdout, stderr } = ffmpeg(['-i', '-', '-f', 'f32le', '-'], stream);
  expect([stdout, stderr]).toEqual([expected, expect.stringContaining('Café take')]);
});

it('leaves a huge or cut-off chunk behind, and says so', async () => {
  const source = wave([fmt(), chunk('huge', Buffer.alloc(2 ** 24)), inst, data, ixml]).subarray(0, -4);
  const { content, warnings } = await copy(saved('in', source), 'a.wav');
  expect(content.subarray(72)).toEqual(bytes(inst, data));
  expect(warnings).toEqual([expect.stringContaining('too large'), expect.stringContaining('cut off')]);
});

it('turns any damage into metadata that every format can write', async () => {
  const sources = [
    note,
    bytes(id3(id3Title, id3Frame('APIC', bytes('\0image/png\0\x03\0png'))), wave([fmt(), acid(0), data])),
    aiff(MARK, INST, big('CHAN', be(4, 0, 0, 1, 3, 0, 0, 0, 0))),
    (await copy(saved('in', note), 'a.flac')).content,
    readFileSync(encode(path('f.caf'), [noise(0.5, 0.002)], 48000, '-metadata title=a')),
    readFileSync(encode(path('f.opus'), [noise(0.5, 0.02)], 48000, '-metadata title=a')),
  ];
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  for (let round = 0; round < 5000; round++) {
    const damaged = Buffer.from(sources[round % sources.length]);
    for (let hits = 1 + random(6); hits > 0; hits--) {
      const at = random(Math.min(250, damaged.length));
      damaged[random(2) ? at : damaged.length - 1 - at] = [0, 255, random(256)][random(3)];
    }
    const metadata = metadataOfWavHead(damaged.subarray(0, random(8) ? undefined : random(damaged.length)));
    const outputs = [
      wavChunksOf(metadata, 48000),
      aiffChunksOf(metadata, 1, 0),
      flacBlocksOf(metadata, 1, 0, bytes('x')),
    ];
    const sizes = outputs.flatMap(({ parts }) => parts.map(({ content }) => content.length));
    expect(Math.max(0, ...sizes)).toBeLessThan(2 * damaged.length + 1000);
  }
});
