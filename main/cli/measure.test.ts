import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { smolder } from '../../test/cli.js';
import { encode, ffmpeg } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { constant, generate, join, noise, sine, steadyBeat } from '../../test/signals.js';

const path = scratchFolder();
const [left, right] = steadyBeat(2).map((plane) =>
  join(
    plane,
    plane.map((x) => x / 4),
  ),
);
const layoutOf = (count) =>
  Array.from({ length: count }, (_, c) => (c % 2 ? right : left).map((x) => (x * (c + 1)) / count));

/** FFmpeg weights the backs of 7.1 by 1.41 in power, where BS.1770 gives speakers behind 120° a weight of 1. */
const BACK_GAIN = 1.41 ** -0.5;
const UNWEIGHT_BACKS = `pan=7.1|FL=FL|FR=FR|FC=FC|LFE=LFE|BL=${BACK_GAIN}*BL|BR=${BACK_GAIN}*BR|SL=SL|SR=SR,`;

it.each([
  ['mono', 1, 44100],
  ['stereo', 2, 96000],
  ['2.1', 3, 48000],
  ['quad', 4, 48000],
  ['5.0', 5, 48000],
  ['5.1(side)', 6, 48000],
  ['7.1', 8, 48000],
])("agrees with FFmpeg's ebur128 on %s", (layout, channels, rate) => {
  const file = encode(
    path(`${channels}.wav`),
    layoutOf(channels),
    rate,
    `-af channelmap=channel_layout=${layout} -c:a pcm_f32le`,
  );
  const filter = `${layout === '7.1' ? UNWEIGHT_BACKS : ''}ebur128=peak=true`;
  const summary = ffmpeg(['-i', file, '-af', filter, '-f', 'null', '-']).stderr.split('Summary:').at(-1);
  const [lufs, range, peak] = ['I', 'LRA', 'Peak'].map((name) =>
    Number(new RegExp(`${name}:\\s+(\\S+)`).exec(summary)[1]),
  );
  const [row] = JSON.parse(smolder(['measure', file, '--json']).stdout);
  expect(row.file).toBe(file);
  expect(Math.abs(row.integratedLufs - lufs)).toBeLessThan(0.15);
  expect(Math.abs(row.rangeLu - range)).toBeLessThan(1);
  expect(Math.abs(row.truePeakDb - peak)).toBeLessThan(0.3);
});

it('gives null for what does not exist, and goes on past a bad file', () => {
  writeFileSync(path('bad.wav'), 'text');
  const silent = encode(path('silent.wav'), [constant(0, 1), constant(0, 1)]);
  const short = encode(path('short.wav'), [noise(0.5, 0.1)]);
  const { code, stdout, stderr } = smolder(['measure', silent, path('bad.wav'), short, '--json']);
  expect([code, stderr]).toEqual([1, expect.stringContaining('bad.wav: it is not')]);
  expect(JSON.parse(stdout)).toMatchObject([
    { integratedLufs: null, rangeLu: null, truePeakDb: null, crestDb: null, correlation: null },
    { integratedLufs: null, peakDb: expect.closeTo(-6, 0), correlation: null },
  ]);
});

it('lists hits as a table and as JSON, and says when there are none', () => {
  // It rises in a straight line for 10 ms, and falls by 20 dB in 100 ms.
  const hit = generate(
    0.5,
    (t) => 0.5 * Math.min(100 * t, 10 ** (0.1 - 10 * t)) * Math.cos(4000 * Math.PI * t),
  );
  const file = encode(path('hits.wav'), [join(hit, constant(0, 0.5)), join(constant(0, 0.5), hit)]);
  const silent = encode(path('no-hits.wav'), [constant(0, 0.1)]);
  const expected = [0, 0.5].map((start) => ({
    startSeconds: expect.closeTo(start, 2),
    peakDb: expect.closeTo(-6, 1),
    riseMs: expect.closeTo(8, 0),
    fallMs: expect.closeTo(100, 0),
  }));
  const { stdout, stderr } = smolder(['measure', file, silent, '--hits', '--json']);
  expect(JSON.parse(stdout).map(({ hits }) => hits)).toEqual([expected, []]);
  expect(stderr).toContain('no-hits.wav has no hits');
  const rows = smolder(['measure', file, '--hits']).stdout.trim().split('\n').slice(1);
  expect(rows.map((row) => row.trim().split(/ +/, 4).map(Number))).toEqual(expected.map(Object.values));
});

it('prints a table', () => {
  const file = encode(path('tone.wav'), [sine(997, 0.1, 4), sine(997, -0.1, 4)]);
  const cells = smolder(['measure', file]).stdout.split('\n')[1].trim().split(/ +/);
  expect(cells).toEqual(['-20.0', '0.0', '-20.0', '-20.0', '-23.0', '3.0', '-20.0', '-20.0', '-1.00', file]);
});
