import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { expect, it, vi } from 'vitest';
import { DEFAULT_PARAMETERS } from '../../dsp/index.js';
import { smolder } from '../../test/cli.js';
import { encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { noise } from '../../test/signals.js';
import { emptyMetadata } from '../files/metadata/model.js';
import { fileTarget, render } from '../files/render.js';

const path = scratchFolder();
const hit = encode(path('hit.wav'), [noise(0.2, 0.3)], 48000, '-c:a pcm_s16le');
const needsFfmpeg = encode(path('hit.m4a'), [noise(0.2, 0.3)], 48000, '-c:a aac');
const long = encode(path('long.wav'), [noise(0.2, 4)], 48000, '-c:a pcm_s16le');
smolder(['render', hit, path('alone.wav')]);
const GOOD = Array.from({ length: 3 * availableParallelism() }, (_, i) => `good-${i}.wav`).sort();

const NO_TAGS = 'case "$*" in *ffmetadata*) exit;; esac';

/** Renders a folder in which the first file goes to an FFmpeg that runs `script`. */
function startBatch(name, script) {
  for (const folder of ['in', 'bin']) mkdirSync(path(name, folder), { recursive: true });
  copyFileSync(needsFfmpeg, path(name, 'in', 'bad.m4a'));
  for (const file of GOOD) copyFileSync(hit, path(name, 'in', file));
  const pidFile = path(name, 'pid');
  writeFileSync(path(name, 'bin', 'ffmpeg'), `#!/bin/sh\n${NO_TAGS}\necho $$ > "${pidFile}"\n${script}\n`, {
    mode: 0o755,
  });
  const args = ['dist/cli.js', 'render', path(name, 'in'), '--out-dir', path(name, 'out')];
  const env = { ...process.env, PATH: `${path(name, 'bin')}:${process.env.PATH}` };
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  return {
    child,
    ended: once(child, 'close').then(([code]) => ({ code, stderr })),
    written: () => (existsSync(path(name, 'out')) ? readdirSync(path(name, 'out')).sort() : []),
    decoderPid: () => Number(readFileSync(pidFile, 'utf8')),
  };
}

function expectWhole(name, files) {
  for (const file of files)
    expect(readFileSync(path(name, 'out', file)).equals(readFileSync(path('alone.wav'))), file).toBe(true);
}

/** Enough audio for the result to be opened, with a log that describes it. */
const SOME_AUDIO = `PATH="${process.env.PATH}" ffmpeg -nostdin -hide_banner -loglevel level+info -i "${long}" -c:a pcm_f32le -f wav -`;

it.each([
  ['crashes its process', 'kill -9 $PPID', 'the work on it stopped unexpectedly'],
  ['hangs its decoder', 'exec sleep 100', 'it was stopped after 30 s with no progress'],
])(
  'a file that %s is named, and the others come out as they do alone',
  async (name, fault, message) => {
    const batch = startBatch(name, `${SOME_AUDIO}\n${fault}`);
    expect(await batch.ended).toEqual({ code: 1, stderr: expect.stringContaining(`bad.m4a: ${message}`) });
    expect(batch.written()).toEqual(GOOD);
    expectWhole(name, GOOD);
  },
  120_000,
);

it.each(['SIGINT', 'SIGKILL'])('%s leaves only whole files, and no decoder running', async (signal) => {
  const batch = startBatch(signal, `${SOME_AUDIO}\nexec sleep 100`);
  const hasPart = () => batch.written().some((name) => name.endsWith('.part'));
  await vi.waitUntil(() => existsSync(path(signal, 'pid')) && hasPart(), { timeout: 30_000 });
  batch.child.kill(signal);
  await batch.ended;
  if (signal === 'SIGKILL') await vi.waitUntil(() => !hasPart(), { timeout: 30_000 });
  expectWhole(signal, batch.written());
  await vi.waitFor(() => expect(() => process.kill(batch.decoderPid(), 0)).toThrow(), { timeout: 30_000 });
});

function folderOfHits(name, count) {
  mkdirSync(path(name), { recursive: true });
  for (let n = 0; n < count; n++) copyFileSync(hit, path(name, `${n}.wav`));
  return path(name);
}

const inShell = (script, ...args) =>
  spawnSync('bash', ['-c', script, 'bash', process.execPath, 'dist/cli.js', 'render', ...args], {
    encoding: 'utf8',
  });

it('renders every file when nobody reads its output, and still exits with 1 if one fails', () => {
  writeFileSync(`${folderOfHits('unread', 20)}/zz.wav`, 'no audio');
  const { status } = inShell(
    'set -o pipefail; "$@" 2>&1 | head -1',
    path('unread'),
    '--out-dir',
    path('unread-out'),
  );
  expect([status, readdirSync(path('unread-out')).length]).toEqual([1, 20]);
});

it('stops at a full disk, and says how many files are left', () => {
  mkdirSync(path('small'));
  const script = `unshare --map-root-user --mount bash -c 'mount -t tmpfs -o size=100k tmpfs "\${@: -1}" && "$@"' bash "$@"`;
  const count = 10 + 2 * availableParallelism();
  const { status, stderr } = inShell(script, folderOfHits('many', count), '--out-dir', path('small'));
  expect(stderr.match(/the disk is full/g).length).toBeLessThanOrEqual(availableParallelism());
  expect([status, stderr]).toEqual([1, expect.stringMatching(/\d+ more were not tried/)]);
});

it.each([
  ['a.flac', 32, 'at most 8 channels'],
  ['a.aiff', 2, 'cannot pass 4 GB'],
])('refuses %s of %i channels before it reads the audio', async (name, channels, words) => {
  const source = {
    name: 'huge',
    metadata: emptyMetadata(),
    open: async () => ({
      info: { sampleRate: 48000, channels },
      statedFrames: 2 ** 29,
      warnings: [],
      close() {},
    }),
  };
  await expect(
    render(source, fileTarget(path(name), {}), { parameters: DEFAULT_PARAMETERS }, {}),
  ).rejects.toThrow(words);
  expect(existsSync(path(name))).toBe(false);
});
