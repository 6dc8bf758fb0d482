import { expect, it } from 'vitest';
import { drums } from '../../../test/drums.js';
import { db, join, RATE, render, rms, through } from '../../../test/signals.js';
import { Engine, PARAMETERS } from '../../index.js';

const louder = (planes, gainDb) => planes.map((plane) => plane.map((x) => x * 10 ** (gainDb / 20)));
const amen = drums('loop_amen', 4);

function differenceDb(planes, others) {
  const [a, b] = [join(...planes), join(...others)];
  return db(rms(a.map((x, i) => x - b[i])) / rms(b));
}

it.each(PARAMETERS.style.choices)('%s sounds as on a louder input, turned back down', (style) => {
  const parameters = {
    style,
    drive: 15,
    bias: 80,
    warmth: 40,
    envDrive: 6,
    envGain: -30,
    split: 'on',
    wah: 30,
  };
  for (const calibration of [-30, 21]) {
    const output = render(louder(amen, -calibration), { ...parameters, calibration });
    expect(differenceDb(louder(output, calibration), render(amen, parameters))).toBeLessThan(-80);
  }
});

it('gives auto gain the calibrated level, for its gate too', () => {
  const parameters = { drive: 18, mix: 100, autoGain: 'on' };
  const quiet = louder(amen, -15);
  const output = render(louder(quiet, -30), { ...parameters, calibration: 30 });
  expect(differenceDb(louder(output, 30), render(quiet, parameters))).toBeLessThan(-60);
});

it('leaves a sidechain to the key gain, which leaves the input alone', () => {
  const parameters = { envGain: -80, mix: 0, autoGain: 'on' };
  const key = drums('loop_breakbeat', 4);
  const output = render(amen, { ...parameters, keyGain: 12, calibration: -9 }, RATE, louder(key, -12));
  expect(differenceDb(output, render(amen, parameters, RATE, key))).toBeLessThan(-100);
  expect(differenceDb(render(amen, { keyGain: 12 }), render(amen, {}))).toBe(-Infinity);
});

it('reports the drive and the bias as the calibrated signal meets them', () => {
  const [calibrated, plain] = [12, 0].map((calibration) => {
    const engine = new Engine({ sampleRate: RATE, parameters: { calibration } });
    through(engine, louder(amen, -calibration));
    return engine.snapshot();
  });
  for (const field of ['envelope', 'bias', 'driveDb'])
    expect(calibrated[field], field).toBeCloseTo(plain[field], 4);
});
