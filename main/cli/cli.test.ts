import { expect, it } from 'vitest';
import { PARAMETER_IDS } from '../../dsp/index.js';
import { smolder } from '../../test/cli.js';
import { decode, ebur128, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { db, largestDifference, noise, peak, render } from '../../test/signals.js';
import { flagOf } from './flags.js';

const path = scratchFolder();
const stereo = [noise(0.5, 0.6, 1), noise(0.3, 0.6, 2)];

it('lists every command and parameter in its help', () => {
  expect(smolder(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/demo.*devices.*live.*render/s),
  });
  const { stdout } = smolder(['render', '--help']);
  for (const id of PARAMETER_IDS) expect(stdout).toContain(`${flagOf(id)} <`);
});

it.each([
  [['rendr'], 'neither a command nor a file'],
  [['render', 'a.wav', 'b.wav', '--drive', '99'], '99 is outside 0 to 24 dB'],
  [['render', 'a.wav', 'b.wav', '--driv', '9'], 'Did you mean --drive'],
  [['render', 'a.wav', 'b.wav', '--bypass'], 'argument missing'],
  [['live', '--input-channels', '0'], 'whole number from 1'],
  [['live', '--block', 'big'], 'whole number from 16'],
])('exits 2 on %j', (args, message) =>
  expect(smolder(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) }),
);

it('says that there is no display', () =>
  expect(smolder([])).toMatchObject({ code: 1, stderr: expect.stringContaining('no display') }));

it.each([
  ['pcm_s16le', 2 ** -14],
  ['pcm_s24le', 2 ** -23],
  ['pcm_f32le', 0],
])('renders %s in its own format, lined up with the source', (codec, tolerance) => {
  const input = encode(path(`${codec}.wav`), stereo, 44100, `-c:a ${codec}`);
  const run = smolder([
    'render',
    input,
    path(`${codec}-out.wav`),
    '--attack',
    '0.01s',
    '--input-gain',
    '-3',
    '--mix',
    '40%',
    '--auto-gain',
    'off',
  ]);
  const output = decode(path(`${codec}-out.wav`));
  const expected = render(decode(input).planes, { attack: 10, inputGain: -3, mix: 40 }, 44100);
  expect(output).toMatchObject({ codec, rate: 44100 });
  for (const c of [0, 1])
    expect(largestDifference(output.planes[c], expected[c])).toBeLessThanOrEqual(tolerance);

  const [peakDb, lufs] = [...run.stdout.matchAll(/-> (\S+)/g)].map((match) => Number(match[1]));
  expect(Math.abs(peakDb - db(Math.max(...output.planes.map(peak))))).toBeLessThan(0.06);
  expect(Math.abs(lufs - ebur128(output.planes, 44100).integrated)).toBeLessThan(0.1);
});

it('writes the demo dry, then wet', () => {
  expect(smolder(['demo', path('demo.wav')])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('peak -3.0 ->'),
  });
  const [left] = decode(path('demo.wav')).planes;
  expect(left.length).toBe(2 * 9.6 * 48000);
  expect(
    largestDifference(left.subarray(0, left.length / 2), left.subarray(left.length / 2)),
  ).toBeGreaterThan(0.05);
});

it('runs live on the silent clock', () => {
  const { code, stdout } = smolder([
    'live',
    '--driver',
    'silent',
    '--seconds',
    '0.3',
    '--release',
    '2s',
    '--json',
  ]);
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ driver: 'silent', snapshot: { release: 2000, envelope: 0 } });
});
