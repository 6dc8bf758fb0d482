import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { chunk, field, fmt, wave } from '../../test/audio-files.js';
import { smolder } from '../../test/cli.js';
import { decode, ebur128, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { cut, generate, join, largestDifference, noise, steadyBeat } from '../../test/signals.js';

const path = scratchFolder();
const made = (name) => (mkdirSync(dirname(path(name)), { recursive: true }), path(name));
const filesIn = (folder) =>
  readdirSync(path(folder), { recursive: true })
    .filter((name) => name.includes('.'))
    .sort();

describe('a batch', () => {
  for (const name of ['kick.wav', 'kick.mp3', 'Kit [a]/snare.aiff', 'Kit [a]/soft/hat.flac'])
    encode(made(`library/${name}`), [noise(0.5, 0.1)], 48000, '-ac 1');
  for (const name of ['._kick.wav', '.DS_Store', 'kick.wav.asd', 'Kit [a]/notes.txt'])
    writeFileSync(path('library', name), 'not audio');
  symlinkSync(path('library'), path('library', 'Kit [a]', 'back'));
  const ALL = ['Kit [a]/snare.aiff', 'Kit [a]/soft/hat.flac', 'kick.mp3.wav', 'kick.wav'];

  it.each([
    ['library/*.wav', ['kick.wav']],
    ['library/Kit [a]/*.{aiff,txt}', ['snare.aiff']],
    ['library/*/soft/*', ['Kit [a]/soft/hat.flac']],
  ])('expands %s itself', (pattern, expected) => {
    const folder = `patterns-${pattern.length}`;
    expect(smolder(['render', path(pattern), '--out-dir', path(folder)]).code).toBe(0);
    expect(filesIn(folder)).toEqual(expected);
  });

  it('names a pattern that matches nothing', () =>
    expect(smolder(['render', path('library/*.opus'), '--out-dir', path('none')])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('*.opus: no audio file matches it'),
    }));

  it('keeps a tree, passes over what is not audio, and never takes its own results', () => {
    for (const flags of [[], ['--force']])
      expect(smolder(['render', path('library'), '--out-dir', path('library', 'hot'), ...flags]).code).toBe(
        0,
      );
    expect(filesIn('library/hot')).toEqual(ALL);
  });

  it('never replaces a source', () => {
    const before = readFileSync(path('library', 'kick.wav'));
    expect(smolder(['render', path('library'), '--out-dir', path('library'), '--force']).stderr).toContain(
      'it is the input',
    );
    expect(readFileSync(path('library', 'kick.wav'))).toEqual(before);
  });
});

describe('a pipe', () => {
  const source = encode(made('beat.wav'), steadyBeat(2), 48000, '-c:a pcm_s24le');
  const cli = `"${process.execPath}" dist/cli.js render`;

  it.each(['--auto-gain off', '--auto-gain-mode follow', '--auto-gain-mode fixed', '--loop on', '--guard'])(
    'between SoX and FFmpeg gives what a file gives, with %j',
    (flags) => {
      execFileSync('sh', ['-c', `${cli} "${source}" "${path('file.wav')}" --force ${flags}`]);
      const sox = `sox "${source}" -t raw - | sox -V1 -t raw -r 48000 -c 2 -b 24 -e signed - -t wav -`;
      const pipe = `${sox} | ${cli} - - ${flags} | ffmpeg -v error -y -i - -c:a pcm_s24le "${path('piped.wav')}"`;
      const { status, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', pipe], { encoding: 'utf8' });
      expect([status, stderr]).toEqual([0, expect.stringMatching(/^standard output: peak .* LUFS\n$/)]);
      const [piped, whole] = ['piped.wav', 'file.wav'].map((name) => join(...decode(path(name)).planes));
      expect([piped.length, largestDifference(piped, whole)]).toEqual([whole.length, 0]);
    },
  );

  it('at the defaults is as loud as its input, from the first beat', () => {
    execFileSync('sh', [
      '-c',
      `cat "${source}" | ${cli} - - --drive 24 --mix 100 > "${path('streamed.wav')}"`,
    ]);
    const [input, output] = [source, path('streamed.wav')].map((file) => decode(file).planes);
    for (const from of [0, 2.4]) {
      const [before, after] = [input, output].map(
        (planes) => ebur128(cut(planes, from, from + 2.4)).integrated,
      );
      expect(Math.abs(after - before)).toBeLessThan(0.7);
    }
  });

  it('gives audio before its input ends, and Ctrl-C ends the wait for more', async () => {
    const child = spawn(process.execPath, ['dist/cli.js', 'render', '-', '-']);
    let bytes = 0;
    child.stdout.on('data', (data) => (bytes += data.length));
    child.stdin.write(wave([fmt(), chunk('data', Buffer.alloc(12 * 48000, 7), { size: -1 })], { size: -1 }));
    await vi.waitUntil(() => bytes > 6 * 48000, { timeout: 30_000 });
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(130);
  });

  it('does not replace the file that is its input', () =>
    expect(
      spawnSync('sh', ['-c', `${cli} - "${source}" --force < "${source}"`], { encoding: 'utf8' }).stderr,
    ).toContain('it is the input'));
});

it('takes a file as a loop when its sampler loop spans it, and keeps that chunk', () => {
  const samples = Int16Array.from(generate(0.25, (t) => 20000 * Math.sin(2 * Math.PI * 100 * t + 1)));
  const words = [0, 0, 20833, 60, 0, 0, 0, 1, 0, 0, 0, 0, samples.length - 1, 0, 0];
  const smpl = chunk('smpl', Buffer.concat(words.map((word) => field(4, word))));
  writeFileSync(path('loop.wav'), wave([fmt(), chunk('data', Buffer.from(samples.buffer)), smpl]));
  const seamOf = (...flags) => {
    smolder([
      'render',
      path('loop.wav'),
      path('looped.wav'),
      '--force',
      '--drive',
      '18',
      '--mix',
      '100',
      '--bias',
      '80',
      ...flags,
    ]);
    const [output] = decode(path('looped.wav')).planes;
    // The tone repeats every 480 frames, so the step over the seam should be the one in the middle.
    return Math.abs(output[0] - output.at(-1) - (output[5760] - output[5759]));
  };
  expect(seamOf('--loop', 'off')).toBeGreaterThan(0.005);
  expect(seamOf()).toBeLessThan(0.0002);
  expect(readFileSync(path('looped.wav')).includes(smpl)).toBe(true);
});
