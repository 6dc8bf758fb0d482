import { expect, it } from 'vitest';
import { DEFAULT_PARAMETERS, PARAMETER_IDS, type ParameterValues } from '../../dsp/parameters/index.js';
import { whyIdle } from './idle.js';

const ALL_ON: ParameterValues = { ...DEFAULT_PARAMETERS, wah: 50, split: 'on', limiter: 'on' };
const CURVE = 'style drive bias warmth focus envDrive';
const LOW_AND_HIGH = 'lowDrive lowMix lowGain highDrive highMix highGain';
const BANDS = `splitLow splitHigh solo midDrive midMix midGain ${LOW_AND_HIGH}`;

it.each<[Partial<ParameterValues>, string]>([
  [{}, ''],
  [{ wah: 0 }, 'wahLow wahHigh wahQ'],
  [{ limiter: 'off' }, 'ceiling'],
  [{ autoGain: 'off' }, 'autoGainMode'],
  [{ split: 'off' }, BANDS],
  [{ lowMix: 0 }, 'lowDrive'],
  [{ solo: 'mid' }, LOW_AND_HIGH],
  [{ mix: 0 }, `${CURVE} lowDrive midDrive highDrive lowMix midMix highMix`],
  [{ mix: 0, split: 'off' }, `${CURVE} ${BANDS} autoGain autoGainMode`],
  [{ mix: 0, envMix: 40 }, ''],
  [{ lowMix: 0, midMix: 0, highMix: 0 }, `${CURVE} mix envMix lowDrive midDrive highDrive`],
  [{ bias: 0 }, ''],
  [{ bias: 0, wah: 0 }, 'sensitivity wahLow wahHigh wahQ'],
])('with everything on but %j, these do nothing: %s', (changes, expected) => {
  const idle = PARAMETER_IDS.filter((id) => whyIdle(id, { ...ALL_ON, ...changes }));
  expect(idle.sort()).toEqual(expected.split(' ').filter(Boolean).sort());
});

it('names the switch before the knob', () => {
  expect(whyIdle('lowDrive', { ...ALL_ON, lowMix: 0, split: 'off' })).toBe('No effect while Split is off.');
  expect(whyIdle('lowDrive', { ...ALL_ON, lowMix: 0 })).toBe("No effect while this band's mix is at 0.");
});
