import { expect, test } from 'vitest';
import { Engine, PARAMETERS } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { cut, db, joinPlanes, peak, sameBits, through } from '../../test/signals.js';
import { runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

// Long enough for auto gain to learn, and then to hold.
const beat = drums('loop_amen', 4);
const otherBeat = drums('loop_breakbeat', 4);
const CHANGING = { blocks: [1, 4096] };

const fromPlugin = (planes, parameters, options, rate = 48000) =>
  runHost('clap', (host) =>
    host.set(parameters).activate(rate, options.blocks[1]).play(planes, 'output', options),
  ).output;

const SETTINGS = {
  alone: { drive: 15, mix: 80 },
  'with bands': { split: 'on', lowDrive: -6, highDrive: 6, midGain: -2, warmth: 40 },
  'with the limiter': { limiter: 'on', ceiling: -6, outputGain: 6, punch: 40, sustain: -30 },
  'with everything': {
    split: 'on',
    limiter: 'on',
    wah: 60,
    envDrive: 6,
    envGain: -30,
    focus: 'mid',
    oversampling: 8,
  },
};

test.each(PARAMETERS.style.choices.flatMap((style) => Object.keys(SETTINGS).map((name) => [style, name])))(
  '%s %s sounds as in the library',
  (style, name) => {
    const parameters = { style, ...SETTINGS[name] };
    const output = fromPlugin(beat, parameters, CHANGING);
    expect(db(peak(output[0]))).toBeGreaterThan(-20);
    expect(differenceDb(output, fromLibrary(beat, parameters))).toBeLessThan(-90);
  },
);

test.each([44100, 96000, 192000])('it sounds as in the library at %i Hz', (sampleRate) => {
  const [input, parameters] = [drums('loop_amen', 1, sampleRate), SETTINGS['with everything']];
  const output = fromPlugin(input, parameters, CHANGING, sampleRate);
  expect(differenceDb(output, fromLibrary(input, parameters, { sampleRate }))).toBeLessThan(-90);
});

test.each([
  [1, 1],
  [1, 7],
  [32, 32],
  [129, 129],
  [1, 4096],
  [32768, 32768],
])('blocks of %i to %i frames sound as in the library, in place or not', (...blocks) => {
  const parameters = { split: 'on', limiter: 'on', drive: 18 };
  const expected = fromLibrary(beat, parameters);
  for (const inPlace of [false, true])
    expect(differenceDb(fromPlugin(beat, parameters, { blocks, inPlace }), expected)).toBeLessThan(-90);
});

test('the sidechain is heard only with the external key on, and is silence when it is missing', () => {
  const parameters = { envGain: -80, attack: 5, bias: 100 };
  const keyed = (externalKey, key) =>
    fromPlugin(beat, { ...parameters, externalKey }, { ...CHANGING, key, inPlace: true });
  const expected = (key) => fromLibrary(beat, parameters, { key });
  const silence = beat.map((plane) => new Float32Array(plane.length));
  expect(differenceDb(expected(otherBeat), expected(undefined))).toBeGreaterThan(-30);
  expect(differenceDb(keyed(1, otherBeat), expected(otherBeat))).toBeLessThan(-90);
  expect(differenceDb(keyed(0, otherBeat), expected(undefined))).toBeLessThan(-90);
  expect(differenceDb(keyed(1, undefined), expected(silence))).toBeLessThan(-90);
});

test('automation glides as in the library', () => {
  const changes = [
    {},
    { drive: 20, mix: 100 },
    { style: 'tube', split: 'on' },
    { bypass: 'on' },
    { bypass: 'off', wah: 50 },
  ];
  const parts = changes.map((_, i) => cut(beat, 0.8 * i, 0.8 * (i + 1)));
  const played = runHost('clap', (host) => {
    host.activate();
    changes.forEach((change, i) => host.automate(change).play(parts[i], `${i}`, CHANGING));
  });
  const engine = new Engine({ sampleRate: 48000 });
  const expected = changes.map((change, i) => (engine.set(change), through(engine, parts[i])));
  expect(differenceDb(joinPlanes(...Object.values(played)), joinPlanes(...expected))).toBeLessThan(-90);
});

test("after the host's reset nothing rings on, and the same beat gives the same samples", () => {
  const silence = [new Float32Array(4800), new Float32Array(4800)];
  const { tail, first, second } = runHost('clap', (host) => {
    host.set(SETTINGS['with everything']).activate().play(beat).do('reset').play(silence, 'tail');
    host.do('reset').play(beat, 'first').do('reset').play(beat, 'second');
  });
  expect(peak(tail[0])).toBe(0);
  expect(sameBits(first[0], second[0])).toBe(true);
});
