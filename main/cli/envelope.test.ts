import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { smolder } from '../../test/cli.js';
import { decode, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { constant, generate, largestDifference } from '../../test/signals.js';

const path = scratchFolder();
const step = encode(path('<b>&"step"\u0001.wav'), [constant(0.5, 1, 44100), constant(0.1, 1, 44100)], 44100);
/** The rms detector's rise to a level, at the default attack. */
const rise = (level, frames) => level * Math.sqrt(1 - Math.exp(-frames / 4410));
const rowsOf = (args) =>
  smolder(['envelope', ...args])
    .stdout.trim()
    .split('\n')
    .map((line) => line.split(','));

it('prints 100 rows a second, each the maximum of its interval', () => {
  const [head, ...rows] = rowsOf([step]);
  expect(head).toEqual(['seconds', 'envelope']);
  expect(rows.map((row) => row.map(Number))).toEqual(
    Array.from({ length: 100 }, (_, n) => [n / 100, expect.closeTo(rise(0.3, 441 * (n + 1)), 6)]),
  );
});

it('hears the calibration, or with a sidechain the key gain', () => {
  const last = (flags) => Number(rowsOf([step, '--calibration', '-20', ...flags]).at(-1)[1]);
  expect(last(['--input-gain', '6'])).toBeCloseTo(rise(0.3 * 10 ** (-14 / 20), 44100), 6);
  expect(last(['--sidechain', step, '--key-gain', '6'])).toBeCloseTo(rise(0.3 * 10 ** (6 / 20), 44100), 6);
});

it('keeps a one-sample peak at any rate', () => {
  const click = encode(path('click.wav'), [generate(1, (_, i) => (i === 20000 ? 0.75 : 0))]);
  const rows = rowsOf([
    click,
    '--rate',
    '7',
    '--detector',
    'peak',
    '--attack',
    '0.01',
    '--release',
    '1',
  ]).slice(1);
  expect(rows.map(([, value]) => Number(value))).toEqual([
    0,
    0,
    0.75,
    expect.closeTo(0.75 * Math.exp(-572 / 48), 9),
    0,
    0,
    0,
  ]);
});

it('writes JSON, with a value for each channel when they are unlinked', () => {
  smolder(['envelope', step, '--out', path('e.json'), '--link', 'off', '--rate', '2', '--input-gain', '-20']);
  const { rate, rows } = JSON.parse(readFileSync(path('e.json'), 'utf8'));
  const near = (level) => expect.closeTo(rise(level, 44100), 6);
  expect([rate, rows.length, rows[1]]).toEqual([
    2,
    2,
    { seconds: 0.5, envelope: near(0.05), channels: [near(0.05), near(0.01)] },
  ]);
});

it('writes a float WAV with a value for each frame', () => {
  smolder(['envelope', step, '--out', path('e.wav')]);
  const { planes, rate, codec } = decode(path('e.wav'));
  expect([planes.length, rate, codec]).toEqual([1, 44100, 'pcm_f32le']);
  expect(
    largestDifference(
      planes[0],
      generate(1, (_, i) => rise(0.3, i + 1), 44100),
    ),
  ).toBeLessThan(1e-7);
});

it('writes an SVG in which the name of the file stays text', () => {
  smolder(['envelope', step, '--out', path('e.svg')]);
  const readText =
    'import sys, xml.etree.ElementTree as xml; print(*xml.parse(sys.argv[1]).getroot().itertext())';
  const text = execFileSync('python3', ['-X', 'utf8', '-c', readText, path('e.svg')], { encoding: 'utf8' });
  for (const part of ['<b>&"step"', 'Seconds', 'Waveform', 'Envelope', '0.5']) expect(text).toContain(part);
});

it('gives decibels for a part of the file, with the detector running from the start', () => {
  const [, ...rows] = rowsOf([step, '--db', '--from', '200ms', '--to', '0.25']);
  expect(rows.map((row) => row.map(Number))).toEqual(
    [20, 21, 22, 23, 24].map((n) => [n / 100, expect.closeTo(20 * Math.log10(rise(0.3, 441 * (n + 1))), 2)]),
  );
  smolder(['envelope', step, '--db', '--from', '0.98', '--out', path('part.json')]);
  expect(JSON.parse(readFileSync(path('part.json'), 'utf8'))).toMatchObject({
    unit: 'dBFS',
    rows: [{ seconds: 0.98 }, { seconds: 0.99 }],
  });
});

const short = encode(path('=1+1,short.wav'), [constant(0.25, 0.5)], 48000);

it('makes a column of each file, at its own rate and length, and keeps its name as text', () => {
  const [head, ...lines] = smolder(['envelope', step, short]).stdout.trim().split('\n');
  expect(head).toBe('seconds,"<b>&""step""\u0001.wav","\'=1+1,short.wav"');
  expect(lines.map((line) => line.split(',').map((cell) => cell && Number(cell)))).toEqual(
    Array.from({ length: 100 }, (_, n) => [
      n / 100,
      expect.closeTo(rise(0.3, 441 * (n + 1)), 6),
      n < 50 ? expect.closeTo(rise(0.25, 441 * (n + 1)), 6) : '',
    ]),
  );
  for (const name of ['both.json', 'both.svg'])
    smolder(['envelope', step, short, '--db', '--out', path(name)]);
  expect(JSON.parse(readFileSync(path('both.json'), 'utf8')).rows.at(-1)).toEqual({
    seconds: 0.99,
    envelopes: [expect.closeTo(-10.458, 2), null],
  });
  expect(readFileSync(path('both.svg'), 'utf8').match(/━ [^<]*/g)).toEqual([
    '━ &#60;b&#62;&#38;&#34;step&#34;\ufffd.wav',
    '━ =1+1,short.wav',
  ]);
});

it.each([
  [[step, '--from', '2'], 1, 'ends at 1.000 s'],
  [[step, '--from', '0.5', '--to', '0.5'], 2, 'later than'],
  [[step, '--from', 'soon'], 2, 'must be a time'],
  [[step, '--db', '--out', path('a.wav')], 2, '--db needs'],
  [[step, short, '--out', path('a.wav')], 2, '.csv, .json, .svg'],
  [[step, path('missing.wav')], 1, 'missing.wav: no such file'],
])('refuses a call that it cannot answer (%#)', (args, code, words) =>
  expect(smolder(['envelope', ...args])).toMatchObject({ code, stderr: expect.stringContaining(words) }),
);
