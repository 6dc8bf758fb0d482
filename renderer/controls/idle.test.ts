import { expect, it } from 'vitest';
import { DEFAULT_PARAMETERS, PARAMETER_IDS, type ParameterValues } from '../../dsp/parameters/index.js';
import { whyIdle } from './idle.js';

const ALL_ON: ParameterValues = { ...DEFAULT_PARAMETERS, wah: 50, split: 'on', limiter: 'on', stereo: 'ms' };
const KEYED = { hasKey: true, isMono: false };
const CURVE = 'style drive bias warmth focus envDrive tone lowCut highCut stereo sideDrive sideMix';
const LOW_AND_HIGH = 'lowDrive lowMix lowGain highDrive highMix highGain';
const BANDS = `crossover splitLow splitHigh solo midDrive midMix midGain ${LOW_AND_HIGH}`;

it.each<[Partial<ParameterValues>, string]>([
  [{}, ''],
  [{ wah: 0 }, 'wahLow wahHigh wahQ'],
  [{ limiter: 'off' }, 'ceiling'],
  [{ autoGain: 'off' }, 'autoGainMode'],
  [{ split: 'off' }, BANDS],
  [{ split: 'off', crossover: 'linear' }, BANDS.replace('crossover', '')],
  [{ stereo: 'lr' }, 'sideDrive sideMix'],
  [{ sideMix: 0 }, 'sideDrive'],
  [{ lowMix: 0 }, 'lowDrive'],
  [{ solo: 'mid' }, LOW_AND_HIGH],
  [{ mix: 0 }, `${CURVE} calibration lowDrive midDrive highDrive lowMix midMix highMix`],
  [{ mix: 0, split: 'off' }, `${CURVE} ${BANDS} calibration autoGain autoGainMode`],
  [{ mix: 0, envMix: 40 }, ''],
  [{ lowMix: 0, midMix: 0, highMix: 0 }, `${CURVE} mix envMix lowDrive midDrive highDrive`],
  [{ bias: 0 }, ''],
  [{ bias: 0, wah: 0 }, 'sensitivity wahLow wahHigh wahQ'],
])('with everything on but %j, these do nothing: %s', (changes, expected) => {
  const idle = PARAMETER_IDS.filter((id) => whyIdle(id, { ...ALL_ON, ...changes }, KEYED));
  expect(idle.sort()).toEqual(expected.split(' ').filter(Boolean).sort());
});

it('names the switch before the knob', () => {
  expect(whyIdle('lowDrive', { ...ALL_ON, lowMix: 0, split: 'off' }, KEYED)).toBe(
    'No effect while Split is off.',
  );
  expect(whyIdle('lowDrive', { ...ALL_ON, lowMix: 0 }, KEYED)).toBe(
    "No effect while this band's mix is at 0.",
  );
});

it('knows what is connected', () => {
  const wiring = { hasKey: false, isMono: true };
  // With no sidechain, the wah follows the calibrated input.
  expect(whyIdle('calibration', { ...ALL_ON, mix: 0 }, wiring)).toBeUndefined();
  expect(PARAMETER_IDS.filter((id) => whyIdle(id, ALL_ON, wiring))).toEqual([
    'keyGain',
    'stereo',
    'sideDrive',
    'sideMix',
  ]);
});
