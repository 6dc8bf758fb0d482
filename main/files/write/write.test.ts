import { execFileSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decode, ffmpeg } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { constant, mean, noise, rms, sine } from '../../../test/signals.js';
import { amplitudeAt } from '../../../test/spectrum.js';
import { writeAll, writeWhole } from '../output-file.js';
import { openIfPcm } from '../read/open.js';
import { fileTypeOf } from './create.js';
import { PcmWriter } from './pcm-writer.js';
import { WAV } from './wav.js';

const path = scratchFolder();

async function write(name, planes, format, sampleRate = 44100) {
  await writeWhole(path(name), { force: true }, async (sink) => {
    const writer = await fileTypeOf(name).create(sink, { sampleRate, channels: planes.length, format });
    for (const [start, end] of [
      [0, 1000],
      [1000, 1000],
      [1000, Infinity],
    ])
      writer.write(planes.map((plane) => plane.subarray(start, end)));
    writer.finish();
  });
  return decode(path(name));
}

describe.each([
  [1, 8000],
  [2, 44100],
  [7, 384000],
])('%d channels at %d Hz', (channels, rate) => {
  it.each([
    ['a.wav', 's16', 'pcm_s16le'],
    ['a.wav', 's24', 'pcm_s24le'],
    ['a.WAV', 'f32', 'pcm_f32le'],
    ['a.aiff', 's16', 'pcm_s16be'],
    ['a.aif', 's24', 'pcm_s24be'],
    ['a.aiff', 'f32', 'pcm_f32be'],
    ['a.flac', 's16', 'flac'],
    ['a.flac', 's24', 'flac'],
  ])('FFmpeg reads %s as %s exactly', async (name, format, codec) => {
    const scale = format === 's16' ? 2 ** 15 : 2 ** 23;
    const planes = Array.from({ length: channels }, (_, c) =>
      noise(0.99, 5001 / 48000, c + 1).map((x) => Math.round(x * scale) / scale + 0),
    );
    expect(await write(name, planes, format, rate)).toEqual({ planes, rate, codec });
    if (codec === 'flac') execFileSync('flac', ['--test', '--silent', '--warnings-as-errors', path(name)]);
  });
});

it('dithers at 16 bits: a tone under one step survives, with triangular noise and no harmonics', async () => {
  const tone = sine(1000, 0.4 / 32768, 4);
  const [output] = (await write('dither.wav', [tone], 's16', 48000)).planes;
  const error = output.map((x, i) => 32768 * (x - tone[i]));
  expect(32768 * amplitudeAt(output, 1000)).toBeCloseTo(0.4, 1);
  expect(32768 * amplitudeAt(output, 3000)).toBeLessThan(0.01);
  expect([rms(error), mean(error)]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0, 2)]);
});

it('clips an integer format and does not wrap', async () => {
  expect([...(await write('clip.wav', [Float32Array.of(1.5, -1.5)], 's24')).planes[0]]).toEqual([
    1 - 2 ** -23,
    -1,
  ]);
});

it('turns a WAV into RF64 past 4 GB', () => {
  // The file is sparse: only its header and its last second are written.
  const fd = openSync(path('long.wav'), 'w');
  const writer = new PcmWriter({ write: (bytes, at) => writeAll(fd, bytes, at) }, WAV, {
    sampleRate: 48000,
    channels: 2,
    format: 'f32',
  });
  writer.frames = 4 * 3600 * 48000;
  writer.write([constant(0.25, 1), constant(0.5, 1)]);
  writer.finish();
  closeSync(fd);

  const { stdout, stderr } = ffmpeg(['-ss', '14400.5', '-i', path('long.wav'), '-f', 'f32le', '-']);
  expect([stdout.length, stdout.readFloatLE(4)]).toEqual([24000 * 8, 0.5]);
  expect(stderr).toContain('Duration: 04:00:01.00');
  const reader = openIfPcm(path('long.wav'));
  const planes = [new Float32Array(1), new Float32Array(1)];
  reader.readAt(reader.frames - 1, planes);
  reader.close();
  expect([reader.frames, planes[0][0], reader.warnings]).toEqual([14401 * 48000, 0.25, []]);
});

it.each([
  [1, 'f32', 'cannot hold floats'],
  [9, 's16', 'at most 8 channels'],
])('refuses FLAC with %d channels of %s', (channels, format, message) =>
  expect(write('no.flac', new Array(channels).fill(constant(0, 0.1)), format)).rejects.toThrow(message),
);
