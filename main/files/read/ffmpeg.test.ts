import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { field, readAll } from '../../../test/audio-files.js';
import { decode, encode, ffmpeg } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { largestDifference, sine } from '../../../test/signals.js';
import { looksLikeAudio, openIfPcm } from './open.js';
import { NotAudioError } from './reader.js';

const path = scratchFolder();
const tones = [sine(440, 0.5, 0.3), sine(700, 0.25, 0.3)];
const written = (options, name = 'file') => encode(path(name), tones, 48000, options);
const failureOf = (file) =>
  readAll(file).then(
    () => undefined,
    (error) => error,
  );
afterEach(() => vi.unstubAllEnvs());

it.each([
  ['-f mp4', 'AAC in MP4', undefined],
  ['-f mp4 -c:a alac -sample_fmt s32p', 'ALAC in MP4', 24],
  ['-f caf -c:a alac -sample_fmt s16p', 'ALAC in CAF', 16],
  ['-f wav -c:a adpcm_ima_wav', 'IMA ADPCM', undefined],
  ['-f wav -c:a libmp3lame', 'MP3 in WAV', undefined],
  ['-f aiff -c:a adpcm_ima_qt', 'ima4', undefined],
  ['-f ogg -c:a flac -sample_fmt s16', 'Ogg FLAC', 16],
  ['-f webm', 'Opus in Matroska', undefined],
  ['-f adts', 'AAC', undefined],
  ['-f mpegts', 'transport stream', undefined],
])('reads %s through FFmpeg, and without it names %s', async (options, name, bits) => {
  const file = written(options);
  const [ours, theirs] = [await readAll(file), decode(file).planes];
  // FFmpeg leaves the padding on an MP4.
  const frames = (options === '-f mp4' ? tones : theirs)[0].length;
  expect([ours.integerBits, ours.warnings, ours.planes[0].length]).toEqual([bits, [], frames]);
  ours.planes.forEach((plane, c) => expect(largestDifference(plane, theirs[c].subarray(0, frames))).toBe(0));
  expect([openIfPcm(file), looksLikeAudio(file)]).toEqual([undefined, true]);
  vi.stubEnv('PATH', path('nowhere'));
  await expect(readAll(file)).rejects.toThrow(new RegExp(`^${file}: .*${name}.*install FFmpeg`));
});

it("reads a video's sound track, and says if it has none", async () => {
  const picture = '-f lavfi -i color=s=16x16:d=0.3'.split(' ');
  ffmpeg([
    ...picture,
    '-i',
    written('-f wav -c:a pcm_f32le'),
    '-c:v',
    'mpeg4',
    '-c:a',
    'copy',
    path('film.mov'),
  ]);
  expect(largestDifference((await readAll(path('film.mov'))).planes[1], tones[1])).toBe(0);
  ffmpeg([...picture, '-c:v', 'mpeg4', path('silent.mov')]);
  const { cause } = await failureOf(path('silent.mov'));
  expect([cause.constructor, cause.message]).toEqual([NotAudioError, 'it has no sound track']);
});

it('takes any name for that of a file', async () => {
  const file = written('-f au -c:a pcm_f32be');
  const home = process.cwd();
  process.chdir(path('.'));
  try {
    for (const name of ['concat:x', '-i', 'http:x', 'pipe:0', '%03d.png', 'a b|c?.m3u8']) {
      copyFileSync(file, name);
      expect(largestDifference((await readAll(name)).planes[0], tones[0])).toBe(0);
    }
  } finally {
    process.chdir(home);
  }
});

it('follows no playlist, even behind the signature of a format that is read', async () => {
  written('-f mpegts', 'other.ts');
  const playlists = {
    'list.m3u8': '#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nother.ts\n#EXT-X-ENDLIST\n',
    'list.wav': 'ffconcat version 1.0\nfile other.ts\n',
    'list.mpd':
      '<MPD profiles="urn:mpeg:dash:profile:isoff-on-demand:2011"><Period><AdaptationSet mimeType="audio/mp4"><Representation id="0"><BaseURL>other.ts</BaseURL></Representation></AdaptationSet></Period></MPD>',
  };
  for (const [name, text] of Object.entries(playlists)) {
    writeFileSync(path(name), text);
    expect((await failureOf(path(name))).cause).toBeInstanceOf(NotAudioError);
    writeFileSync(path(name), `\0\0\0\x08free${text}`);
    await expect(readAll(path(name))).rejects.toThrow('FFmpeg could not read it as MP4');
  }
});

it('does not follow a QuickTime reference to another file', async () => {
  const movie = readFileSync(written('-f mov -c:a pcm_f32le', 'other.mov'));
  // An alias record: one folder up and one down, then the path.
  const alias = Buffer.alloc(180);
  alias.write('\0\0\0\xb4alis', 'latin1');
  alias.write('\0\x01\0\x01', 142, 'latin1');
  alias.write('\0\x02\0\x0a/other.mov\xff\xff', 162, 'latin1');
  const entry = movie.lastIndexOf('dref') + 12;
  for (const box of ['moov', 'trak', 'mdia', 'minf', 'dinf', 'dref']) {
    const at = movie.lastIndexOf(box, entry) - 4;
    movie.set(field(4, movie.readUInt32BE(at) + alias.length - 12, true), at);
  }
  movie.fill(0, movie.indexOf('mdat') + 4, movie.lastIndexOf('moov') - 4);
  writeFileSync(
    path('alias.mov'),
    Buffer.concat([movie.subarray(0, entry), alias, movie.subarray(entry + 12)]),
  );
  const followed = ffmpeg(['-enable_drefs', '1', '-i', path('alias.mov'), '-f', 'f32le', '-']).stdout;
  expect(followed.readFloatLE(8)).toBe(tones[0][1]);
  const { planes, warnings } = await readAll(path('alias.mov'));
  expect([planes[0].length, warnings]).toEqual([0, ['it holds no audio']]);
});

it('reports damage once, in plain words', async () => {
  const file = written('-f mp4');
  writeFileSync(file, readFileSync(file).fill(0x55, 1500, 2500));
  expect((await readAll(file)).warnings).toEqual([expect.stringContaining('it is damaged')]);
});

it('tells audio from what else is found in a folder', () => {
  const files = {
    '._kick.wav': '\0\x05\x16\x07',
    '.DS_Store': '\0\0\0\x01Bud1',
    'kick.wav.asd': '\x06I\0\0',
    'notes.txt': '\xff\xfeh\0i\0',
    'code.ts': 'export {};',
    'cover.png': '\x89PNG\r\n',
    'cover.heic': '\0\0\0\x18ftypheic',
    empty: '',
    'broken.WAV': 'nothing',
    unnamed: 'RIFF\0\0\0\0WAVE',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(path(name), text, 'latin1');
  expect(Object.keys(files).filter((name) => looksLikeAudio(path(name)))).toEqual(['broken.WAV', 'unnamed']);
});
