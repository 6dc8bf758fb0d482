import { expect, it } from 'vitest';
import { PARAMETERS } from '../../dsp/parameters/index.js';
import { readTyped } from './typed-value.js';

it.each([
  ['splitHigh', '4.00 kHz', '6', 6000],
  ['splitHigh', '4.00 kHz', '1,1', 1100],
  ['splitHigh', '4.00 kHz', '2500', 2500],
  ['splitHigh', '4.00 kHz', '20', 16000],
  ['splitHigh', '4.00 kHz', '500', 1000],
  ['splitHigh', '4.00 kHz', '6 Hz', 1000],
  ['splitLow', '150 Hz', '30', 40],
  ['highCut', 'Off', '8', 8000],
  ['lowCut', '80.0 Hz', '0', 0],
  ['release', '1.50 s', '2', 2000],
  ['release', '1.50 s', '300', 300],
  ['attack', '100 ms', '0.5', 0.5],
  ['drive', '9.0 dB', '99', 24],
])('%s showing %s takes %s as %d', (id, shown, text, value) =>
  expect(readTyped(PARAMETERS[id], text, shown)).toBe(value),
);
