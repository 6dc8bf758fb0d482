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
