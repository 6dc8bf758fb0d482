import { mkdirSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { piped, smolder } from '../../test/cli.js';
import { drums } from '../../test/drums.js';
import { decode, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { constant, db, largestDifference, peak, rms, sameBits, sine } from '../../test/signals.js';

const path = scratchFolder();
const out = path('out.wav');
const write = (name, planes) => encode(path(name), planes, 48000, '-c:a pcm_f32le');
const render = (input, flags) => smolder(['render', input, out, '--force', ...flags]);

function peakingAt(peakDb, planes) {
  const gain = 10 ** (peakDb / 20) / Math.max(...planes.map(peak));
  return planes.map((plane) => plane.map((x) => gain * x));
}

/** What is left of one result after the other, `apartDb` softer, is taken from it. */
const nullDb = (loud, soft, apartDb) =>
  Math.max(
    ...loud.map((plane, c) =>
      db(rms(plane.map((x, i) => x - 10 ** (apartDb / 20) * soft[c][i])) / rms(plane)),
    ),
  );

const kit = drums('loop_breakbeat', 4);
mkdirSync(path('stems'));
const [loud, soft] = [-3, -24].map((peakDb) => write(`stems/at${peakDb}.wav`, peakingAt(peakDb, kit)));

describe('render --calibrate', () => {
  it.each(['Drum bus glue', 'Tube drum bus', 'Backs off when loud', 'Clean-low drum bus', 'Snap'])(
    'gives a stem at −24 and at −3 dBFS one sound with %s, each file of a batch on its own',
    (preset) => {
      const flags = ['--out-dir', path('hot'), '--force', '--preset', preset, '--calibrate'];
      const { stdout, stderr } = smolder(['render', path('stems'), ...flags]);
      expect(stderr).toBe('');
      expect(stdout).toMatch(/at-3.wav: .*, with --calibration -3.00$/m);
      expect(stdout).toMatch(/at-24.wav: .*, with --calibration 18.00$/m);
      const [a, b] = [-3, -24].map((peakDb) => decode(path(`hot/at${peakDb}.wav`)).planes);
      expect(nullDb(a, b, 21)).toBeLessThan(-30);
    },
  );

  it('sets the key gain too, and keeps a gain that is given', () => {
    const keyed = ['--preset', 'Kick ducks bass', '--sidechain', soft];
    const bass = write('bass.wav', [sine(55, 0.1, 1)]);
    const keyGain = (
      -6 - db(Math.max(...decode(soft).planes.map((plane) => peak(plane.subarray(0, 48000)))))
    ).toFixed(2);
    const { stdout } = render(bass, [...keyed, '--calibrate']);
    expect(stdout).toContain(`, with --calibration 14.00 --key-gain ${keyGain}\n`);
    const [calibrated] = decode(out).planes;
    render(bass, [...keyed, '--calibration', '14', '--key-gain', keyGain]);
    expect(sameBits(decode(out).planes[0], calibrated)).toBe(true);
    expect(render(bass, [...keyed, '--calibrate', '--calibration', '3']).stdout).toContain(
      `, with --key-gain ${keyGain}\n`,
    );
    expect(render(bass, ['--calibrate', '--calibration', '3'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--calibrate has nothing to set beside --calibration'),
    });
  });

  it('renders a pipe as it does a file', () => {
    render(soft, ['--calibrate']);
    const [fromFile] = decode(out).planes;
    expect(piped(soft, ['--calibrate'], out)).toContain('with --calibration 18.00');
    expect(sameBits(decode(out).planes[0], fromFile)).toBe(true);
  });

  it('renders a silent file, and says that it set nothing', () => {
    const { code, stdout, stderr } = render(write('silent.wav', [constant(0, 0.5)]), ['--calibrate']);
    expect([code, peak(decode(out).planes[0])]).toEqual([0, 0]);
    expect(stderr).toMatch(/warning: .*silent.wav: not calibrated/);
    expect(stdout).not.toContain('--calibration');
  });
});

it('learns from a faint pipe at its calibrated level', () => {
  const [a, b] = [0, 30].map((calibration) => {
    const input = write('faint.wav', peakingAt(-24 - calibration, kit));
    piped(input, ['--drive', '24', '--mix', '100', '--calibration', `${calibration}`], out);
    return decode(out).planes;
  });
  expect(nullDb(a, b, 30)).toBeLessThan(-30);
});

it("ignores a preset file's calibration and key gain", () => {
  const [plain, withGains] = [{}, { calibration: 18, keyGain: 12 }].map((gains) => {
    writeFileSync(path('p.json'), JSON.stringify({ version: 1, parameters: { envGain: -50, ...gains } }));
    expect(render(soft, ['--preset', path('p.json'), '--sidechain', soft]).code).toBe(0);
    return decode(out).planes[0];
  });
  expect(sameBits(plain, withGains)).toBe(true);
});

it('removes the latency of the linear crossover from a file, a pipe and a loop', () => {
  const flags = '--split on --crossover linear --mix 0'.split(' ');
  const [source] = decode(loud).planes;
  for (const run of [
    () => render(loud, flags),
    () => piped(loud, flags, out),
    () => render(loud, [...flags, '--loop', 'on']),
  ]) {
    writeFileSync(out, '');
    run();
    const [result] = decode(out).planes;
    expect(result.length).toBe(source.length);
    expect(largestDifference(result, source)).toBeLessThan(1e-4);
  }
});
