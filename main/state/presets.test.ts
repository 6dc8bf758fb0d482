import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { demoBeat } from '../../dsp/demo/beat.js';
import { DEFAULT_PARAMETERS, Engine } from '../../dsp/index.js';
import { smolder } from '../../test/cli.js';
import { decode, ebur128, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import {
  between,
  join,
  largestDifference,
  largestStep,
  noise,
  RATE,
  render,
  sine,
  through,
} from '../../test/signals.js';
import { inProgramOrder, SOUND_IDS } from '../../ipc/preset.js';
import { lv2Files } from '../../scripts/plugins/lv2.js';
import { PRESETS, PROGRAMS } from '../../scripts/plugins/presets.js';
import { FACTORY_PRESETS } from './factory-presets.js';
import { readPreset } from './preset-file.js';
import { PresetLibrary } from './preset-library.js';

const path = scratchFolder();
const fixture = readFileSync('test/fixtures/preset-1.json', 'utf8');
const stored = { ...JSON.parse(fixture), version: undefined };
const releasedKeys = (format) =>
  JSON.parse(readFileSync(`test/fixtures/plugin-1.2/${format}.json`, 'utf8')).presets;
/** The names of release 1.2's factory presets, in order. */
const RELEASED = Object.entries(releasedKeys('vst3'))
  .sort(([, a], [, b]) => a - b)
  .map(([name]) => name);

function read(content) {
  writeFileSync(path('preset.json'), content);
  return readPreset(path('preset.json'));
}

describe('a preset file', () => {
  it.each([
    ['as release 1.0 wrote it', fixture],
    ['with a BOM and CRLF', `\ufeff${fixture.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${fixture}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${fixture}`, 'utf16le').swap16()],
    ['in UTF-16 with no mark', Buffer.from(fixture, 'utf16le')],
    [
      'with units',
      fixture
        .replace(': 15,', ': "15 dB",')
        .replace(': 1500,', ': "1,5 s",')
        .replace('"autoGain": "off"', '"autoGain": false'),
    ],
  ])('reads %s', (_, content) => expect(read(content)).toEqual(stored));

  it.each([
    [fixture.replace(': 15,', ': 150,'), 'drive: 150 is outside 0 to 24 dB'],
    [fixture.replace('"warmth"', '"warmpth"'), 'unknown parameter "warmpth"'],
    [fixture.replace('"warmth"', '"__proto__"'), 'unknown parameter "__proto__"'],
    [fixture.replace('"demo"', '"author"'), 'unknown key "author"'],
    [fixture.replace('"version": 1', '"version": 2'), 'from a newer Smolder'],
    [Buffer.from(fixture, 'latin1'), 'save it as UTF-8'],
  ])('is refused with its cause: %#', (content, cause) => expect(() => read(content)).toThrow(cause));
});

describe('the library', () => {
  const userNames = (library) =>
    library.list().presets.flatMap(({ name, isFactory }) => (isFactory ? [] : [name]));

  it('takes any name as only a name', async () => {
    const library = new PresetLibrary(path('names', 'presets'));
    const names = ['../x', '<b>a</b>', 'CON', 'x', '…', '鼓'.repeat(120)];
    for (const name of names) await library.save({ name, parameters: {} });
    expect(userNames(library).sort()).toEqual(names.sort());
    expect([readdirSync(path('names')), readdirSync(path('names', 'presets')).length]).toEqual([
      ['presets'],
      names.length,
    ]);
  });

  it('saves, renames, imports and deletes without losing another preset', async () => {
    const library = new PresetLibrary(path('mine'));
    await library.save({ name: 'A', parameters: { drive: 1 } });
    await library.save({ name: 'a', parameters: { drive: 2 } });
    await library.import('test/fixtures/preset-1.json');
    await library.import('test/fixtures/preset-1.json');
    await expect(library.rename('a', 'café KIT')).rejects.toThrow('already a preset');
    await expect(library.save({ name: 'mix bus', parameters: {} })).rejects.toThrow('factory preset');
    await library.rename('a', 'B');
    library.delete('Café kit');
    expect([userNames(library), library.find('b').parameters]).toEqual([['B', 'Café kit 2'], { drive: 2 }]);
  });

  it('is the same on the command line, where flags override a preset', async () => {
    mkdirSync(path('home', 'presets'), { recursive: true });
    writeFileSync(path('home', 'presets', 'quiet-1.json'), '{"version": 7}');
    await new PresetLibrary(path('home', 'presets')).save({
      name: 'Quiet',
      parameters: { outputGain: -20, mix: 100 },
    });
    const listing = smolder(['presets', '--json'], path('home'));
    expect(JSON.parse(listing.stdout).at(-1)).toMatchObject({ name: 'Quiet', isFactory: false });
    expect(listing.stderr).toContain('quiet-1.json: it is from a newer Smolder');

    const input = noise(0.5, 0.1);
    smolder(
      ['render', encode(path('in.wav'), [input]), path('out.wav'), '--preset', 'quiet', '--mix', '0'],
      path('home'),
    );
    expect(
      largestDifference(
        decode(path('out.wav')).planes[0],
        input.map((x) => x / 10),
      ),
    ).toBeLessThan(1e-8);
    expect(smolder(['demo', '--preset', 'Loud'], path('home'))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('neither a preset nor a file'),
    });
  });
});

describe.each(['Tube bass', 'Smolder', 'Middle only'])("a user's older preset named %s", (name) => {
  const libraryWith = (folder) => {
    mkdirSync(path(folder, name), { recursive: true });
    writeFileSync(
      path(folder, name, 'mine.json'),
      JSON.stringify({ version: 1, name, parameters: { drive: 3 } }),
    );
    return new PresetLibrary(path(folder, name));
  };

  it('keeps its name beside the factory preset, and can still be saved', async () => {
    const library = libraryWith('older');
    expect(library.find(name)).toMatchObject({ isFactory: false, parameters: { drive: 3 } });
    expect(library.find(`${name} 2`).isFactory).toBe(true);
    await library.save({ name, parameters: { drive: 4 } });
    expect(library.find(name).parameters).toEqual({ drive: 4 });
  });

  it("keeps its MIDI program number, as do release 1.2's factory presets", () => {
    const later = RELEASED.slice(13).map((each) => (each === name ? `${name} 2` : each));
    const programs = inProgramOrder(libraryWith('programs').list().presets).map((preset) => preset.name);
    expect(programs.slice(0, 26)).toEqual([...RELEASED.slice(0, 13), name, ...later]);
  });
});

it("the plug-ins have release 1.2's programs and preset URIs, and a URI for each newer preset", () => {
  expect(PROGRAMS).toEqual(RELEASED);
  expect(PRESETS.slice(0, 25).map(({ name }) => name)).toEqual(RELEASED);
  const uris = Object.fromEntries(
    [...lv2Files()['manifest.ttl'].matchAll(/<(\S+#preset\S+)>[^]*?rdfs:label "(.*?)"/g)].map(
      ([, uri, name]) => [name, uri],
    ),
  );
  expect(uris).toMatchObject(releasedKeys('lv2'));
  expect(new Set(Object.values(uris)).size).toBe(FACTORY_PRESETS.length);
});

describe('the factory presets', () => {
  const beat = demoBeat(RATE);
  const whole = ({ parameters }) => ({ ...DEFAULT_PARAMETERS, ...parameters });
  const saturating = FACTORY_PRESETS.filter((preset) => !preset.demo);

  it('hold only the sound, and nothing of the source', () => {
    for (const { name, parameters } of FACTORY_PRESETS)
      expect(SOUND_IDS, name).toEqual(expect.arrayContaining(Object.keys(parameters)));
  });

  it.each(saturating)('$name is within 1 LU of bypass on the demo beat', (preset) => {
    expect(Math.abs(ebur128(render(beat, whole(preset))).integrated - ebur128(beat).integrated)).toBeLessThan(
      1,
    );
  });

  describe('stepped through on one engine, up the list and down again', () => {
    const bar = beat.map((plane) => between(plane, 0, 2.4));
    const steps = [...saturating, ...saturating.toReversed()];
    let outputs, inputLufs;

    beforeAll(() => {
      const engine = new Engine({ sampleRate: RATE });
      outputs = steps.map((preset) => {
        engine.set(whole(preset));
        return through(engine, bar);
      });
      inputLufs = ebur128(bar).integrated;
    });

    it.each(steps.map(({ name }, step) => [step, name]))(
      'step %d, %s, is within 1 LU in its first bar',
      (step) => {
        expect(Math.abs(ebur128(outputs[step]).integrated - inputLufs)).toBeLessThan(1);
      },
    );
  });

  it.each(FACTORY_PRESETS)('$name changes to every other without a click', (from) => {
    const tone = sine(220, 0.25, 0.8);
    for (const to of FACTORY_PRESETS) {
      const engine = new Engine({ sampleRate: RATE, channels: 1, parameters: whole(from) });
      const [before] = through(engine, [between(tone, 0, 0.401)]);
      engine.set(whole(to));
      const [after] = through(engine, [between(tone, 0.401)]);
      const steady = Math.max(largestStep(between(before, 0.35)), largestStep(between(after, 0.35)));
      expect(largestStep(join(between(before, 0.4), after)), to.name).toBeLessThanOrEqual(1.5 * steady);
    }
  });
});
