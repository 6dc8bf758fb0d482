import { expect, it } from 'vitest';
import { COLUMN } from '../../ipc/frame.js';
import { Ballistics } from './ballistics.js';
import { ScopeHistory } from './scope-history.js';
import { SpectrumBallistics } from './spectrum-ballistics.js';

it('raises a spectrum with a 30 ms time constant, and lowers it by at most 45 dB a second', () => {
  const spectrum = new SpectrumBallistics();
  spectrum.targetDb.fill(0);
  spectrum.advance(0.03);
  expect(spectrum.levelsDb[0]).toBeCloseTo(-120 / Math.E);
  spectrum.advance(1);
  spectrum.targetDb.fill(-120);
  spectrum.advance(0.2);
  expect(spectrum.levelsDb[0]).toBeCloseTo(-9);
});

it('shows a peak that came and went between two drawings, holds it, and latches the clip', () => {
  const meter = new Ballistics();
  for (const peak of [0.1, 1.2, 0.1]) meter.add(peak, 0, 0.005);
  expect(meter.peak).toBe(1.2);
  meter.fall(1);
  expect([meter.peak, meter.hold]).toEqual([expect.closeTo(1.2 * 10 ** (-24 / 20)), 1.2]);
  meter.fall(60);
  expect([meter.hold, meter.clipped]).toEqual([expect.closeTo(0), true]);
});

it('keeps a one-column peak when the scope is thinned, until it is 31 s old', () => {
  const history = new ScopeHistory();
  const columns = new Float32Array(15000 * COLUMN.length);
  columns[777 * COLUMN.length + COLUMN.wave] = 0.5;
  history.add(columns);
  expect(history.largest(COLUMN.wave, 0, 15000)).toBe(0.5);
  history.add(new Float32Array(columns.length));
  expect(history.largest(COLUMN.wave, 0, 30000)).toBe(0);
});
