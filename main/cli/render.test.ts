import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { expect, it, vi } from 'vitest';
import { chunk, fmt, wave } from '../../test/audio-files.js';
import { smolder } from '../../test/cli.js';
import { decode, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { between, largestDifference, noise, peak, sine } from '../../test/signals.js';

const path = scratchFolder();
const stereo = [noise(0.5, 0.5, 1), noise(0.5, 0.5, 2)];
const stem = encode(
  path('Bätterie ünd 鼓 #1.wav'),
  stereo,
  48000,
  '-c:a pcm_s16le -write_bext 1 -metadata time_reference=5000000000',
);
const folder = (name) => (mkdirSync(path(name)), path(name));

it.each(['wav', 'aiff', 'flac'])('bypass gives 16-bit samples back exactly, as %s', (extension) => {
  expect(smolder(['render', stem, path(`é ${extension}.${extension}`), '--bypass', 'on'])).toMatchObject({
    code: 0,
    stderr: '',
  });
  expect(decode(path(`é ${extension}.${extension}`)).planes).toEqual(decode(stem).planes);
});

it('keeps the time reference', () => {
  smolder(['render', stem, path('placed.wav'), '--format', 's24']);
  expect(
    execFileSync('ffprobe', ['-v', 'error', '-show_format', path('placed.wav')], { encoding: 'utf8' }),
  ).toContain('time_reference=5000000000');
});

it.each([0, 1, 49, 8192])('keeps a length of %d frames', (frames) => {
  writeFileSync(path('short.wav'), wave([fmt(), chunk('data', Buffer.alloc(2 * frames, 9))]));
  expect(smolder(['render', path('short.wav'), path('short-out.wav'), '--force']).code).toBe(0);
  expect(readFileSync(path('short-out.wav')).length).toBe(80 + 2 * frames);
});

it('says by how much an integer format clips', () => {
  const args = [
    'render',
    encode(path('tone.wav'), [sine(1000, 0.5, 0.1)]),
    path('hot.wav'),
    '--mix',
    '0',
    '--output-gain',
    '9',
    '--force',
  ];
  expect(smolder([...args, '--format', 's24']).stderr).toContain('clipped by 2.98 dB');
  expect(smolder(args).stderr).toBe('');
});

it('overwrites only with --force, and never the input', () => {
  writeFileSync(path('taken.wav'), 'mine');
  symlinkSync(stem, path('alias.wav'));
  const before = readFileSync(stem);
  expect(smolder(['render', stem, path('taken.wav')])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('add --force'),
  });
  expect(readFileSync(path('taken.wav'), 'utf8')).toBe('mine');
  for (const output of [stem, path('alias.wav')])
    expect(smolder(['render', stem, output, '--force']).stderr).toContain('it is the input');
  expect(readFileSync(stem)).toEqual(before);
  expect(smolder(['render', stem, path('taken.wav'), '--force']).code).toBe(0);
});

it('names a missing folder and an unknown extension', () => {
  expect(smolder(['render', stem, path('nowhere', 'a.wav')])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('nowhere does not exist'),
  });
  expect(smolder(['render', stem, path('a.mp3')])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('must end in .wav'),
  });
});

it.each(['wav', 'flac'])('leaves no %s behind when the disk takes no more', (extension) => {
  const output = `${folder(`full-${extension}`)}/a.${extension}`;
  const run = spawnSync(
    'sh',
    ['-c', 'ulimit -f 20; exec "$@"', 'sh', process.execPath, 'dist/cli.js', 'render', stem, output],
    { encoding: 'utf8' },
  );
  expect([run.status, run.stderr, readdirSync(path(`full-${extension}`))]).toEqual([
    1,
    `smolder: ${output}: the file is too large for this disk\n`,
    [],
  ]);
});

it.each([
  ['one file', (to) => [`${to}/a.wav`]],
  ['a batch', (to) => ['--out-dir', to]],
])('leaves nothing behind on Ctrl-C in %s', async (name, args) => {
  writeFileSync(path('endless.wav'), wave([fmt(), chunk('data', Buffer.alloc(0), { size: 1e9 })]));
  truncateSync(path('endless.wav'), 44 + 1e9);
  const child = spawn(process.execPath, [
    'dist/cli.js',
    'render',
    path('endless.wav'),
    ...args(folder(name)),
  ]);
  await vi.waitUntil(() => readdirSync(path(name)).length > 0, { timeout: 10000 });
  child.kill('SIGINT');
  expect([(await once(child, 'exit'))[0], readdirSync(path(name))]).toEqual([130, []]);
});

it('carries a batch on past bad files, and exits 1', () => {
  writeFileSync(path('bad.wav'), 'not audio');
  const twin = encode(`${folder('twin')}/b.flac`, stereo, 48000, '-c:a flac');
  const inputs = [
    path('bad.wav'),
    stem,
    encode(path('song.mp3'), stereo, 48000, '-b:a 128k'),
    twin,
    encode(path('b.flac'), stereo, 48000, '-c:a flac'),
  ];
  const { code, stdout, stderr } = smolder(['render', ...inputs, '--out-dir', path('new', 'out')]);
  expect([code, stdout.trim().split('\n').length]).toEqual([1, 3]);
  for (const text of ['bad.wav: it is not a WAV', 'b.flac: its result would replace', '2 of 5 files failed'])
    expect(stderr).toContain(text);
  expect(readdirSync(path('new', 'out')).sort()).toEqual(['Bätterie ünd 鼓 #1.wav', 'b.flac', 'song.wav']);
});

it('draws a progress bar on a terminal', () => {
  const onTerminal = 'import pty, sys; pty.spawn(sys.argv[1:])';
  const screen = execFileSync(
    'python3',
    ['-c', onTerminal, process.execPath, 'dist/cli.js', 'render', stem, path('bar.wav')],
    { encoding: 'utf8' },
  );
  expect(screen).toMatch(/█+░+ [1-9]\d %.*bar\.wav: peak/s);
  expect(existsSync(path('bar.wav'))).toBe(true);
});

it('keys from a file at another rate, which continues as silence when it is short', () => {
  const key = encode(path('key.flac'), [sine(1000, 0.5, 0.6, 44100)], 44100, '-c:a flac -sample_fmt s32');
  const source = encode(path('keyed.wav'), [noise(0.5, 1), noise(0.5, 1)]);
  smolder(['render', source, path('heard.wav'), '--sidechain', key, '--listen', 'detector']);
  const [, heard] = decode(path('heard.wav')).planes;
  expect(largestDifference(between(heard, 0.01, 0.59), between(sine(1000, 0.5, 1), 0.01, 0.59))).toBeLessThan(
    2e-5,
  );
  expect([heard.length, peak(between(heard, 0.61))]).toEqual([48000, 0]);
  expect(smolder(['render', source, key, '--sidechain', key, '--force']).stderr).toContain('it is the input');
  expect(
    Number(
      smolder([
        'envelope',
        source,
        '--sidechain',
        key,
        '--detector',
        'peak',
        '--attack',
        '0.01',
        '--rate',
        '4',
      ])
        .stdout.split('\n')[2]
        .split(',')[1],
    ),
  ).toBeCloseTo(0.5, 3);
});
