import { copyFileSync, renameSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { constant } from '../../test/signals.js';
import { unpack } from '../files/playable.js';
import { Player } from './player.js';
import { Store } from './store.js';
import { Tasks } from './tasks.js';

const path = scratchFolder();
vi.stubEnv('SMOLDER_HOME', path('home'));
// Jobs run in this process, since a job's own process needs the bundle.
vi.mock('../files/run-job.js', () => ({
  runJob: (name, request, control) => (name === 'unpack' ? unpack(request, control) : Promise.resolve({})),
}));

const write = (name, seconds) => encode(path(name), [constant(0.25, seconds)], 48000, '-ac 1');
const store = new Store({});
const player = new Player(store, new Tasks(store));
const notices = () => store.state.notices.map(({ text }) => text).join('\n');
const until = (read) => expect.poll(read, { timeout: 30_000 });
afterEach(() => player.close());

it.each(['wav', 'flac'])(
  'goes on decoding while a %s sidechain is chosen, and says if that is short',
  async (type) => {
    const [file, key] = [write('long.flac', 3), write(`key.${type}`, 1)];
    await Promise.all([player.open(file), player.openKey(key)]);
    expect(store.state).toMatchObject({ file: { name: 'long.flac' }, keyFile: { name: `key.${type}` } });
    expect(notices()).toContain(`key.${type}: the sidechain ends at 1.00 s`);
    await player.openKey(file);
    expect(notices()).toBe('');
  },
);

it.each(['wav', 'flac'])(
  'loads a changed %s again, and plays on in what is left of the loop',
  async (type) => {
    const shorter = write(`shorter.${type}`, 2);
    await player.open(write(`mix.${type}`, 4));
    player.setLoop({ isLooping: true, region: { start: 1, end: 3 } });
    copyFileSync(shorter, path(`mix.${type}`));
    await until(() => store.state.file.seconds).toBe(2);
    expect(player.source).toMatchObject({ isPlaying: true, seconds: 1, loop: { start: 1, end: 2 } });
    expect(notices()).toBe(`mix.${type} changed on disk, and was loaded again.`);
  },
);

it('stops while the sidechain is missing, and plays once that is removed', async () => {
  await player.open(write('bass.wav', 1));
  await player.openKey(write('kick.wav', 1));
  renameSync(path('kick.wav'), path('gone.wav'));
  await until(notices).toContain('kick.wav: no such file');
  await player.setPlaying(true);
  expect(player.source.isPlaying).toBe(false);
  player.setKey(undefined);
  await player.setPlaying(true);
  expect([player.source.isPlaying, notices()]).toEqual([true, '']);
});

it('gives the host a new cue after a read error, and ignores an error from an earlier cue', async () => {
  await player.open(write('bass.wav', 1));
  const { cue } = player.source;
  player.fail('bass.wav: i/o error', cue);
  expect([player.source.isPlaying, notices()]).toEqual([false, 'bass.wav: i/o error.']);
  await player.setPlaying(true);
  player.fail('bass.wav: i/o error', cue);
  expect([player.source.isPlaying, player.source.cue, notices()]).toEqual([true, cue + 1, '']);
});
