// Files that FFmpeg and flac write, held against what FFmpeg reads from them.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { id3, readAll } from '../../../test/audio-files.js';
import { decode, encode, ffmpeg } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { constant, join, largestDifference, noise, sine } from '../../../test/signals.js';

const path = scratchFolder();
let count = 0;
const music = (channels, seconds = 0.5) =>
  Array.from({ length: channels }, (_, c) =>
    join(
      noise(0.1, seconds, c + 1).map((x, i) => x + 0.5 * Math.sin(0.01 * (c + 1) * i)),
      constant(0, 0.1001),
    ),
  );
/** Every file gets a name that says nothing, or lies. */
const written = (options, channels = 2, rate = 48000, seconds) =>
  encode(path(`${count++}.dat`), music(channels, seconds), rate, options);

async function expectLikeFfmpeg(file, tolerance = 0) {
  const [ours, theirs] = [await readAll(file), decode(file)];
  expect([ours.sampleRate, ours.channels, ours.warnings]).toEqual([theirs.rate, theirs.planes.length, []]);
  ours.planes.forEach((plane, c) =>
    expect(largestDifference(plane, theirs.planes[c])).toBeLessThanOrEqual(tolerance),
  );
}

it.each([
  ...['u8', 's16le', 's24le', 's32le', 'f32le', 'f64le', 'mulaw', 'alaw'].map(
    (codec) => `-f wav -c:a pcm_${codec}`,
  ),
  ...['s8', 'u8', 's16be', 's16le', 's24be', 's32be', 'f32be', 'f64be', 'mulaw', 'alaw'].map(
    (codec) => `-f aiff -c:a pcm_${codec}`,
  ),
  ...['s8', 's16le', 's24be', 'f32le', 'mulaw', 'alaw'].map((codec) => `-f caf -c:a pcm_${codec}`),
  '-f w64 -c:a pcm_s24le',
  '-f wav -rf64 always -write_bext 1 -metadata title=odd',
  '-f aiff -write_id3v2 1 -metadata title=odd',
  '-f flac -sample_fmt s16',
  '-f flac -sample_fmt s32 -frame_size 65535',
])('reads %s', (options) => expectLikeFfmpeg(written(options)));

it.each([
  ['wav', 32, 384000],
  ['aiff', 1, 8000],
  ['flac', 8, 35467],
  ['flac', 1, 384000],
])('reads %s with %d channels at %d Hz', (format, channels, rate) =>
  expectLikeFfmpeg(written(`-f ${format}`, channels, rate)),
);

it.each([8, 12, 20])('reads %d-bit FLAC', async (bits) => {
  const bytes = readFileSync(written('-f wav -c:a pcm_s24le'));
  const wav =
    bits === 20 ? bytes : readFileSync(written(`-f wav -c:a pcm_${bits === 8 ? 'u8' : 's16le'}`, 3));
  // The header says how many bits are valid, and the rest must be 0.
  wav.writeUInt16LE(bits, 38);
  if (bits > 8)
    for (let at = wav.indexOf('data') + 8; at < wav.length; at += Math.ceil(bits / 8)) wav[at] &= 0xf0;
  execFileSync('flac', ['--silent', '--channel-map=none', '-o', path(`${bits}.flac`), '-'], { input: wav });
  await expectLikeFfmpeg(path(`${bits}.flac`));
  expect((await readAll(path(`${bits}.flac`))).integerBits).toBe(bits);
});

describe.each([
  ['-f mp3 -b:a 320k', 2, 44100],
  ['-f mp3 -q:a 2 -write_id3v1 1 -metadata title=x', 1, 48000],
  ['-f mp3 -b:a 64k', 2, 22050],
  ['-f mp3 -b:a 32k', 1, 8000],
  ['-f ogg -c:a libvorbis', 2, 44100],
  ['-f ogg -c:a libvorbis', 1, 8000],
  ['-f ogg -c:a libvorbis', 6, 48000],
])('%s, %d channels at %d Hz', (options, channels, rate) => {
  it.each([0.01, 3])('keeps the timing and length of %d s', async (seconds) => {
    const file = written(options, channels, rate, seconds);
    const [ours, theirs] = [await readAll(file), decode(file)];
    expect([ours.sampleRate, ours.channels, ours.planes[0].length, ours.warnings]).toEqual([
      rate,
      channels,
      music(1, seconds)[0].length,
      [],
    ]);
    const frames = Math.min(ours.planes[0].length, theirs.planes[0].length);
    ours.planes.forEach((plane, c) =>
      expect(largestDifference(plane.subarray(0, frames), theirs.planes[c].subarray(0, frames))).toBeLessThan(
        1e-4,
      ),
    );
  });
});

it.each(['wav', 'aiff', 'flac'])('reads %s behind an ID3 tag', async (format) => {
  const file = written(`-f ${format}`);
  writeFileSync(path('tagged'), Buffer.concat([id3(), readFileSync(file)]));
  const { planes, warnings } = await readAll(path('tagged'));
  expect([largestDifference(planes[1], decode(file).planes[1]), warnings]).toEqual([0, []]);
});

it.each([
  ['caf', '2.1', 3, 0xb],
  ['caf', '5.1', 6, 0x3f],
  ['caf', 'FL+FR+TC', 3, 0x803],
  ['w64 -c:a pcm_s24le', '5.1(side)', 6, 0x60f],
  ['ogg', 'quad', 4, 0x33],
  ['opus', '7.1', 8, 0x63f],
])('finds the speakers of %s in %s', async (format, layout, channels, mask) => {
  const file = written(`-af channelmap=channel_layout=${layout} -f ${format}`, channels, 48000, 0.01);
  expect((await readAll(file)).channelMask).toBe(mask);
});

it('warns of an MP3 whose delay is unknown', async () => {
  expect((await readAll(written('-f mp3 -write_xing 0'))).warnings).toEqual([
    expect.stringContaining('encoder delay'),
  ]);
});

it.each(['wav', 'aiff', 'caf', 'w64', 'flac', 'mp3', 'ogg', 'opus'])(
  'gives what a cut-off %s holds, with a warning',
  async (format) => {
    const file = written(`-f ${format}`, 2, 48000, 4);
    const [whole] = (await readAll(file)).planes;
    const bytes = readFileSync(file);
    writeFileSync(file, bytes.subarray(0, Math.floor(0.7 * bytes.length)));
    const { planes, warnings } = await readAll(file);
    expect(warnings).toEqual([expect.stringContaining('cut off')]);
    expect(planes[0].length).toBeGreaterThan(0.4 * whole.length);
    expect(largestDifference(planes[0], whole.subarray(0, planes[0].length))).toBe(0);
  },
);

it.each(['flac', 'mp3', 'ogg', 'opus'])('warns of a hole in the middle of %s', async (format) => {
  const file = written(`-f ${format}`, 2, 48000, 4);
  const bytes = readFileSync(file);
  writeFileSync(file, bytes.fill(0, bytes.length >> 1, (bytes.length >> 1) + 3000));
  expect((await readAll(file)).warnings).toEqual([expect.stringContaining('damaged')]);
});

it.each(['wav', 'aiff', 'caf', 'w64', 'flac'])(
  'reads all of a %s that went through a pipe',
  async (format) => {
    const source = encode(path('source.wav'), [sine(440, 0.5, 0.3)], 48000, '-c:a pcm_s16le');
    writeFileSync(path('piped'), ffmpeg(['-i', source, '-f', format, '-']).stdout);
    expect((await readAll(path('piped'))).planes).toEqual(decode(source).planes);
  },
);

it.each([
  ['-f wav -ar 4000', 'limit is 8000 to 384000 Hz'],
  ['-f aiff -ar 768000', '768000 Hz'],
])('refuses %s by name', async (options, cause) => {
  const file = written(options);
  await expect(readAll(file)).rejects.toThrow(new RegExp(`^${file}: .*${cause}`));
});

it('refuses an empty file, a folder, a pipe and a missing file', async () => {
  writeFileSync(path('empty.wav'), '');
  mkdirSync(path('folder.wav'));
  execFileSync('mkfifo', [path('pipe.wav')]);
  for (const [name, cause] of [
    ['empty', 'the file is empty'],
    ['folder', 'it is a folder'],
    ['pipe', 'it is a pipe'],
    ['missing', 'no such file'],
  ]) {
    await expect(readAll(path(`${name}.wav`))).rejects.toThrow(`${name}.wav: ${cause}`);
  }
});

it('keeps a damaged FLAC in time', async () => {
  const file = written('-f flac', 2, 48000, 4);
  const [whole] = (await readAll(file)).planes;
  writeFileSync(file, readFileSync(file).fill(0, 100_000, 130_000));
  const { planes, warnings } = await readAll(file);
  expect(warnings).toEqual([expect.stringMatching(/damaged near 0\.\d\d s, and what was lost is silence/)]);
  expect(largestDifference(planes[0].subarray(96000), whole.subarray(96000))).toBe(0);
});

it('drops an Ogg page with a few wrong bytes, and does not decode it to noise', async () => {
  const file = written('-f ogg', 2, 48000, 4);
  const bytes = readFileSync(file);
  writeFileSync(file, bytes.fill(255, bytes.length >> 1, (bytes.length >> 1) + 20));
  const { planes, warnings } = await readAll(file);
  expect(warnings).toEqual([expect.stringMatching(/damaged near \d\.\d\d s, and what follows may be early/)]);
  expect(planes[0].every((sample) => Math.abs(sample) < 0.9)).toBe(true);
});

it.each(['caf', 'w64'])(
  'reads a %s that SoX wrote into a pipe, with none of its headers as sound',
  async (type) => {
    const source = written('-c:a pcm_s24le -f wav');
    const piped = path(`piped.${type}`);
    execFileSync('sh', ['-c', `sox -V1 -t wav "$0" -t ${type} - | cat > "$1"`, source, piped]);
    expect((await readAll(piped)).planes).toEqual(decode(source).planes);
  },
);
