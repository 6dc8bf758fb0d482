import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { field, readAll } from '../../../test/audio-files.js';
import { encode } from '../../../test/ffmpeg.js';
import { scratchFolder } from '../../../test/scratch.js';
import { largestDifference, sine } from '../../../test/signals.js';

const path = scratchFolder();
// Neither whole milliseconds nor whole blocks.
const FRAMES = 12_345;
const tone = sine(440, 0.5, 0.3).subarray(0, FRAMES);
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const box = (id, ...parts) => bytes(field(4, 8 + bytes(...parts).length, true), id, ...parts);
const written = (options) => readFileSync(encode(path('source'), [tone], 48000, options));
const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, '0');
const gapless = (delay, frames) => ` 00000000 ${hex(delay, 8)} 00000000 ${hex(frames, 16)}`;

async function read(content) {
  writeFileSync(path('file'), content);
  const { planes, warnings } = await readAll(path('file'));
  return { samples: planes[0], warnings };
}

/** A delay that is wrong by a few frames shifts the tone by more than the codec changes it. */
async function expectTone(content, expected = tone) {
  const { samples, warnings } = await read(content);
  expect([samples.length, warnings]).toEqual([expected.length, []]);
  expect(largestDifference(samples.subarray(3000, 5000), expected.subarray(3000, 5000))).toBeLessThan(0.05);
}

it.each(['-f mp4', '-f mov -c:a aac', '-f mp4 -c:a libopus', '-f mp4 -c:a alac', '-f webm'])(
  '%s has the length that went in',
  (options) => expectTone(written(options)),
);

it('an edit list can cut an MP4 short', async () => {
  const file = written('-f mp4');
  file.writeUInt32BE(200, file.indexOf('elst') + 12);
  await expectTone(file, tone.subarray(0, 9600));
});

it('a fragmented MP4 is read whole', async () => {
  const { samples } = await read(written('-f mp4 -frag_duration 50000'));
  expect(samples.length).toBeGreaterThanOrEqual(FRAMES);
});

it('iTunSMPB trims an M4A that has no edit list', async () => {
  const file = written('-f mp4 -use_editlist 0');
  const zero = Buffer.alloc(4);
  const item = box(
    '----',
    box('mean', zero, 'com.apple.iTunes'),
    box('name', zero, 'iTunSMPB'),
    box('data', field(4, 1, true), zero, gapless(1024, FRAMES)),
  );
  for (const id of ['moov', 'udta', 'meta', 'ilst']) {
    const at = file.lastIndexOf(id) - 4;
    file.writeUInt32BE(file.readUInt32BE(at) + item.length, at);
  }
  await expectTone(bytes(file, item));
});

it('iTunSMPB trims an MP3, and audio far past its end gets a warning', async () => {
  const audio = written('-f mp3 -b:a 192k -write_xing 0 -id3v2_version 0');
  const comment = bytes('\0engiTunSMPB\0', gapless(576, FRAMES));
  const frame = bytes('COM', field(3, comment.length, true), comment);
  const tag = bytes('ID3', [2, 0, 0, 0, 0, 0, frame.length], frame);
  await expectTone(bytes(tag, audio));
  expect((await read(bytes(tag, audio, audio, audio))).warnings).toEqual([
    expect.stringContaining('stated end'),
  ]);
});

it("a CAF's packet table gives its delay and length", async () => {
  const file = written('-f caf -c:a alac');
  const table = file.lastIndexOf('pakt') + 12;
  file.writeBigInt64BE(10_000n, table + 8);
  file.writeInt32BE(2112, table + 16);
  await expectTone(file, tone.subarray(2112, 12_112));
});

it.each(['ima-adpcm', 'ms-adpcm', 'gsm-full-rate'])(
  '%s in WAV ends where its fact chunk says',
  async (codec) => {
    execFileSync('sox', [
      '-r',
      '8000',
      '-n',
      '-e',
      codec,
      path('a.wav'),
      'synth',
      `${FRAMES}s`,
      'sine',
      '440',
      'vol',
      '0.5',
    ]);
    expect((await read(readFileSync(path('a.wav')))).samples.length).toBe(FRAMES);
  },
);
