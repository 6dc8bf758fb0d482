// Any bytes end in audio that the file justifies, or in a plain refusal.
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { afterEach, expect, it, vi } from 'vitest';
import { drain, id3, readAll, resealOgg } from '../../../test/audio-files.js';
import { encode } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { noise } from '../../../test/signals.js';
import { FileError } from '../../errors.js';
import { CodecReader } from './codec-reader.js';
import { NeedsFfmpeg, NotAudioError } from './reader.js';
import { openWavStream } from './wav-stream.js';

const path = scratchFolder();
const written = (options) =>
  readFileSync(encode(path('good'), [noise(0.5, 0.05), noise(0.5, 0.05, 2)], 48000, options));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function readFile(bytes) {
  writeFileSync(path('file'), bytes);
  return readAll(path('file'));
}

async function fuzz(good, read, numRuns) {
  const place = fc.oneof(fc.nat(130), fc.nat(130), fc.nat(good.length - 1));
  const value = fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255));
  const damage = fc.array(fc.tuple(place, fc.constantFrom(1, 2, 4, 8), value), {
    minLength: 1,
    maxLength: 4,
  });
  // FFmpeg is not ours to fuzz.
  vi.stubEnv('PATH', path('nowhere'));
  const allocate = vi.spyOn(Buffer, 'alloc');
  const print = vi.spyOn(console, 'error');
  await fc.assert(
    fc.asyncProperty(damage, fc.option(place, { freq: 2 }), async (edits, cut) => {
      const bytes = Buffer.from(good);
      for (const [at, length, value] of edits) bytes.subarray(at, at + length).fill(value);
      allocate.mockClear();
      const result = await read(bytes.subarray(0, cut ?? undefined)).catch((error) => error);
      expect(Math.max(0, ...allocate.mock.calls.map(([size]) => size))).toBeLessThanOrEqual(2 * good.length);
      if (result instanceof Error) {
        expect(result).toBeInstanceOf(FileError);
        // Not a slip in the parser, such as a RangeError or a TypeError.
        expect([Error, NotAudioError, NeedsFfmpeg], result.message).toContain(result.cause.constructor);
      } else
        expect(result.channels * result.planes[0].length).toBeLessThanOrEqual(
          Math.max(good.length, 8 * 5760),
        );
    }),
    { seed: 5, numRuns },
  );
  expect(print).not.toHaveBeenCalled();
}

it.each([
  '-f wav',
  '-f wav -c:a pcm_s24le -rf64 always -write_bext 1',
  '-f aiff',
  '-f aiff -c:a pcm_f32be',
  '-f caf',
  '-f w64 -c:a pcm_s24le',
  '-f flac -metadata_header_padding 0',
  '-f mp3',
])('a damaged %s', (options) => fuzz(written(options), readFile, 200));

it.each(['-f ogg', '-f opus'])('a damaged chain of %s, with true checksums', (options) => {
  // Otherwise the stream's serial number is random, and so is the test.
  const link = written(`${options} -fflags +bitexact`);
  return fuzz(
    Buffer.concat([link, link]),
    (bytes) => readFile(resealOgg(bytes)),
    options === '-f ogg' ? 30 : 120,
  );
});

it('a damaged 32-bit FLAC', () => {
  const input = written('-f wav -c:a pcm_s32le');
  execFileSync('flac', ['-s', '--no-padding', '--no-seektable', '-b', '256', '-o', path('deep.flac'), '-'], {
    input,
  });
  return fuzz(readFileSync(path('deep.flac')), readFile, 200);
});

it('a damaged WAV behind a tag', () => fuzz(Buffer.concat([id3(), written('-f wav')]), readFile, 200));

it.each(['-f wav', '-f wav -c:a pcm_s24le -rf64 always'])('a damaged %s in a pipe', (options) =>
  fuzz(
    written(options),
    async (bytes) => drain(await openWavStream(Readable.from([bytes]), 'the input')),
    400,
  ),
);

it('calls a file damaged when its decoder crashes', async () => {
  const decode = () => Promise.reject(new WebAssembly.RuntimeError('memory access out of bounds'));
  const reader = new CodecReader({ path: 'a.opus' }, { info: { sampleRate: 48000, channels: 1 }, decode });
  await expect(reader.read([new Float32Array(1)])).rejects.toThrow('a.opus: it is damaged near 0.00 s');
});
