import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../test/scratch.js';
import { DEFAULT_SETTINGS, SettingsFile } from './settings.js';

const path = scratchFolder();
// The fixture is what release 1.0 wrote. It is never edited: a new format gets a new fixture.
const fixture = readFileSync('test/fixtures/settings-1.json', 'utf8');
const { version, ...stored } = JSON.parse(fixture);
let count = 0;

function withFile(content) {
  const folder = path(`${count++}`);
  mkdirSync(folder);
  writeFileSync(`${folder}/settings.json`, content);
  const contents = () =>
    readdirSync(folder).map((name) => [name.replace(/\d+/, 'N'), readFileSync(`${folder}/${name}`, 'utf8')]);
  return { file: new SettingsFile(`${folder}/settings.json`), contents };
}

it('opens format 1 whole, and writes it back', async () => {
  const { file, contents } = withFile(fixture);
  const { settings, problem } = file.load();
  expect(problem).toBeUndefined();
  expect(settings).toMatchObject(stored);
  expect(settings.send).toMatchObject({ isOscOn: false, midiPort: null });
  expect(settings).toMatchObject({
    slots: { slot: 'A', other: null },
    exportLoop: 'auto',
    exportGuard: false,
  });
  await file.save(settings);
  expect(contents().map(([name, text]) => [name, JSON.parse(text)])).toMatchObject([
    ['settings.json', { version, ...stored }],
  ]);
});

it.each([
  [fixture.slice(0, 200), 'not valid JSON'],
  ['', 'empty'],
  ['[]', 'JSON object'],
  ['{}', 'needs "version"'],
])('sets a damaged file aside: %#', (content, cause) => {
  const { file, contents } = withFile(content);
  expect(file.load()).toEqual({ settings: DEFAULT_SETTINGS, problem: expect.stringContaining(cause) });
  expect(contents()).toEqual([['settings.damaged-N.json', content]]);
});

it('names a bad value, and keeps the other parts', () => {
  const { settings, problem } = withFile(
    fixture.replace('"blockFrames": 128', '"blockFrames": -1'),
  ).file.load();
  expect(problem).toContain('audio.blockFrames');
  expect(settings).toMatchObject({ ...stored, audio: DEFAULT_SETTINGS.audio });
});

it('leaves a file from a newer version untouched', async () => {
  const { file, contents } = withFile('{"version": 2}');
  expect(file.load().problem).toContain('newer Smolder');
  await file.save(DEFAULT_SETTINGS);
  expect(contents()).toEqual([['settings.json', '{"version": 2}']]);
});
