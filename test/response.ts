import { db, join, noise, RATE, render } from './signals.js';
import { FFT_SIZE, powerSpectrum } from './spectrum.js';

/** The gain in dB at each bin, from a quiet noise that repeats. */
export function responseOf(parameters, rate = RATE) {
  const period = noise(0.001, 1).subarray(0, FFT_SIZE);
  const [output] = render([join(period, period, period)], parameters, rate);
  const input = powerSpectrum(period);
  return powerSpectrum(output.subarray(0, -FFT_SIZE / 4)).map((power, k) => db(power / input[k]) / 2);
}

export const binOf = (hz, rate = RATE) => Math.round((hz * FFT_SIZE) / rate);

/** The tuning of a bin over that of a cutoff, as the bilinear transform has it. */
export const ratioOf = (bin, cutoffHz, rate = RATE) =>
  Math.tan((Math.PI * bin) / FFT_SIZE) / Math.tan((Math.PI * cutoffHz) / rate);
