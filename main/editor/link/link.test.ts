import fc from 'fast-check';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { Report } from '../../../dsp/portable/report.js';
import { version } from '../../../package.json';
import { scratchFolder } from '../../../test/scratch.js';
import { decodeText, Deframer, encodeAudio, encodeText, KIND } from './framing.js';
import { BLOCK_FRAMES, BLOCK_PLANES, MAX_MESSAGE_BYTES } from './messages.js';
import { serveEditors } from './server.js';

const path = scratchFolder();
const ADDRESS = path('private', 'editor');
const HELLO = encodeText('hello', version);
const BLOCK = {
  sampleRate: 44100,
  channels: 2,
  hasKey: true,
  report: Float64Array.from({ length: Report.length }, (_, i) => i / 3),
  planes: Array.from({ length: BLOCK_PLANES }, (_, n) =>
    Float32Array.from({ length: BLOCK_FRAMES }, (_, i) => n + i / BLOCK_FRAMES),
  ),
};

const header = (kind, length) => Buffer.from(Uint32Array.of(kind, length).buffer);
const message = (kind, text) => Buffer.concat([header(kind, text.length), Buffer.from(text)]);
const until = (condition) => vi.waitUntil(condition, { interval: 1, timeout: 20_000 });

let server;
/** The editor's end of each link that was greeted, with what it has passed on. */
const served = [];

beforeAll(async () => {
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  server = await serveEditors((link) => {
    const got = [];
    for (const word of ['track', 'size', 'audio']) link.on(word, (...args) => got.push([word, ...args]));
    served.push({ link, got });
  }, ADDRESS);
});
afterAll(() => void server.close());

/** A plug-in's end. `far` is the server's socket. */
async function dial(...first) {
  const socket = connect(ADDRESS).on('error', () => undefined);
  const closed = new Promise((resolve) => socket.on('close', resolve));
  const deframer = new Deframer();
  const heard = [];
  socket.on('data', (chunk) => heard.push(...[...deframer.add(chunk)].map(({ bytes }) => decodeText(bytes))));
  const [far] = await once(server, 'connection');
  socket.write(Buffer.concat(first));
  return { socket, far, closed, heard };
}

async function greeted() {
  const plugin = await dial(HELLO);
  await until(() => plugin.heard.length > 0);
  return { ...plugin, ...served.at(-1) };
}

it('greets, pings, and keeps any text whole in both directions', async () => {
  const { socket, heard, link, got } = await greeted();
  socket.write(message(KIND.text, 'track Kick%20%26%20b%C3%A4ss%0A100%25'));
  link.send('preset', 'a b%20\n🥁');
  await until(() => got.length > 0 && heard.some(([word]) => word === 'ping'));
  expect(got).toEqual([['track', 'Kick & bäss\n100%']]);
  expect(heard.filter(([word]) => word !== 'ping')).toEqual([
    ['hello', version],
    ['preset', 'a b%20\n🥁'],
  ]);
  socket.destroy();
});

it('tells another version its own and hangs up, and tells a stranger nothing', async () => {
  const count = served.length;
  const other = await dial(encodeText('hello', '0.0.1'), HELLO, encodeText('track', 'Bass'));
  const stranger = await dial(encodeText('track', 'Bass'), HELLO);
  await Promise.all([other.closed, stranger.closed]);
  expect([other.heard, stranger.heard]).toEqual([[['hello', version]], []]);
  expect(served).toHaveLength(count);
});

it.each([
  ['garbage', Buffer.from('This is no message at all.')],
  ['a kind that is none', message(3, 'show')],
  ['a length just over the limit', header(KIND.text, MAX_MESSAGE_BYTES + 1)],
  ['a length of 4 GB', header(KIND.audio, 2 ** 32 - 1)],
  ['an empty message', message(KIND.text, '')],
  ['an unknown word', encodeText('constructor')],
  ["one of the link's own events", encodeText('close')],
  ['too few arguments', encodeText('size', 900, 580)],
  ['a size that is no number', encodeText('size', 'wide', 580, 1)],
  ['a huge size', encodeText('size', 1e6, 580, 1)],
  ['a short audio block', encodeAudio({ ...BLOCK, planes: BLOCK.planes.slice(1) })],
  ['an audio block with no rate', encodeAudio({ ...BLOCK, sampleRate: NaN })],
  ['an audio block at 1 GHz', encodeAudio({ ...BLOCK, sampleRate: 1e9 })],
])('%s closes its link, and no other', async (_, bytes) => {
  const [good, bad] = [await greeted(), await greeted()];
  const ended = once(bad.link, 'close');
  bad.socket.write(Buffer.concat([encodeText('track', 'before'), bytes]));
  await Promise.all([bad.closed, ended]);
  expect(bad.got).toEqual([['track', 'before']]);

  good.socket.write(encodeText('size', 900, 580, 1.5));
  await until(() => good.got.length > 0);
  expect(good.got).toEqual([['size', 900, 580, 1.5]]);
  good.socket.destroy();
});

it('takes a message of the largest size', async () => {
  const { socket, got } = await greeted();
  const name = 'x'.repeat(MAX_MESSAGE_BYTES - 'track '.length);
  socket.write(encodeText('track', name));
  await until(() => got.length > 0);
  expect(got).toEqual([['track', name]]);
  socket.destroy();
});

it('reads messages that are split at any byte', async () => {
  const stream = Buffer.concat([
    HELLO,
    encodeText('track', 'Bäss'),
    encodeAudio(BLOCK),
    encodeText('track', ''),
  ]);
  // Most of the stream is samples, so most cuts are put at its ends, where the headers are.
  const cut = fc.oneof(
    fc.integer({ min: 1, max: 70 }),
    fc.integer({ min: 1, max: stream.length - 1 }),
    fc.integer({ min: stream.length - 20, max: stream.length - 1 }),
  );
  const readsAll = async (cuts) => {
    const { socket, far } = await dial();
    for (const end of [...cuts.sort((a, b) => a - b), stream.length]) {
      socket.write(stream.subarray(far.bytesRead, end));
      while (far.bytesRead < end) await once(far, 'data');
    }
    socket.destroy();
    expect(served.pop().got).toEqual([
      ['track', 'Bäss'],
      ['audio', BLOCK],
      ['track', ''],
    ]);
  };
  await readsAll(Array.from({ length: 100 }, (_, i) => i + 1));
  await fc.assert(fc.asyncProperty(fc.uniqueArray(cut, { maxLength: 12 }), readsAll), {
    seed: 1,
    numRuns: 50,
  });
});

it('hangs up on a host that has stopped reading', async () => {
  const { socket, link } = await greeted();
  socket.pause();
  const ended = once(link, 'close');
  for (let n = 0; n < 300; n++) link.send('view', 'x'.repeat(30_000));
  await expect(ended).resolves.toEqual([]);
  socket.destroy();
});

it('listens only in a folder that no other user can enter', async () => {
  expect(statSync(path('private')).mode & 0o777).toBe(0o700);
  symlinkSync(path('private'), path('link'));
  for (const mode of ['750', '701']) {
    mkdirSync(path(mode));
    chmodSync(path(mode), mode);
  }
  for (const folder of ['750', '701', 'link']) {
    await expect(serveEditors(() => undefined, path(folder, 'other'))).rejects.toThrow(
      `${path(folder)} is not a folder that only you can enter.`,
    );
    expect(existsSync(path(folder, 'other'))).toBe(false);
  }
});

it('replaces what a killed process has left at its address', async () => {
  writeFileSync(path('private', 'left'), '');
  const next = await serveEditors(() => undefined, path('private', 'left'));
  expect(statSync(path('private', 'left')).isSocket()).toBe(true);
  next.close();
});
