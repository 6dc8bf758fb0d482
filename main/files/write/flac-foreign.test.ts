import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createPlanes } from '../../../dsp/core/audio.js';
import { chunk, field, fmt, wave } from '../../../test/audio-files.js';
import { scratchFolder } from '../../../test/scratch.js';
import { readMetadata } from '../metadata/index.js';
import { writeWhole } from '../output-file.js';
import { fileTypeOf } from './create.js';

const path = scratchFolder();
const FRAMES = 1001;
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const le = (...values) => bytes(...values.map((value) => field(4, value)));
const note = wave([
  fmt(),
  chunk('smpl', le(0, 0, 20833, 48, 0, 0, 0, 2, 0, 7, 1, 100, 899, 0, 0, 8, 0, 900, 949, 0, 0)),
  chunk('data', Buffer.alloc(2 * FRAMES)),
  chunk('cue ', bytes(le(1, 1, 50), 'data', le(0, 0, 50))),
  chunk('LIST', bytes('adtl', chunk('labl', bytes(le(1), 'Hit\0')))),
  chunk('LIST', bytes('INFO', chunk('INAM', bytes('Take\0')))),
]);
const NOTE = {
  markers: [{ frame: 50, label: 'Hit' }],
  loops: [
    { startFrame: 100, endFrame: 900, direction: 'alternating' },
    { startFrame: 900, endFrame: 950, direction: 'forward' },
  ],
  instrument: { rootNote: 48 },
  tags: [['TITLE', 'Take']],
  warnings: [],
};

function run(tool, ...args) {
  const { status, stderr } = spawnSync(tool, args, { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
}
const flac = (...args) => run('flac', '--force', '--keep-foreign-metadata', ...args);

/** Writes silence under the source's metadata. */
async function copy(source, name, format = 's16', channels = 1) {
  await writeWhole(path(name), { force: true }, async (sink) => {
    const info = { sampleRate: 48000, channels, format, metadata: readMetadata(source) };
    const writer = await fileTypeOf(name).create(sink, info);
    writer.write(createPlanes(channels, FRAMES));
    writer.finish();
    expect(writer.warnings).toEqual([]);
  });
  return path(name);
}

describe.each(['wav', 'aiff'])('a sampled note in %s', (type) => {
  async function source() {
    writeFileSync(path('note.wav'), note);
    return type === 'wav' ? path('note.wav') : copy(path('note.wav'), 'note.aiff');
  }

  it.each([
    ['s16', 1],
    ['s16', 2],
    ['s24', 1],
    ['s24', 2],
    ['s16', 6],
  ])('is restored by flac from our %s with %i channels', async (format, channels) => {
    const back = path(`back.${type}`);
    flac('--decode', await copy(await source(), 'a.flac', format, channels), '-o', back);
    expect(readMetadata(back)).toMatchObject(NOTE);
    const content = readFileSync(back);
    expect(type === 'wav' ? content.readUInt32LE(4) : content.readUInt32BE(4)).toBe(content.length - 8);
  });

  it('is read from what flac stored, and survives another FLAC', async () => {
    flac(await source(), '-o', path('theirs.flac'));
    const again = await copy(path('theirs.flac'), 'again.flac', 's24');
    for (const name of ['b.wav', 'b.aiff']) expect(readMetadata(await copy(again, name))).toMatchObject(NOTE);
    const direct = readFileSync(await copy(await source(), `direct.${type}`));
    expect(readFileSync(path(`b.${type}`))).toEqual(direct);
  });

  it('takes a title that was changed in the FLAC', async () => {
    const file = await copy(await source(), 'a.flac');
    run('metaflac', '--remove-tag=TITLE', '--set-tag=TITLE=New', file);
    expect(readMetadata(await copy(file, `c.${type}`))).toMatchObject({ ...NOTE, tags: [['TITLE', 'New']] });
  });
});
