import FFT from 'fft.js';

export const FFT_SIZE = 32768;

/** The power in each bin of the last FFT_SIZE samples, unwindowed: the signal must repeat in that length. */
export function powerSpectrum(samples: Float32Array): Float64Array {
  const fft = new FFT(FFT_SIZE);
  const bins = fft.createComplexArray() as number[];
  fft.realTransform(bins, samples.subarray(-FFT_SIZE));
  return Float64Array.from(
    { length: FFT_SIZE / 2 },
    (_, k) => (bins[2 * k] ** 2 + bins[2 * k + 1] ** 2) * (2 / FFT_SIZE) ** 2,
  );
}

/** The nearest odd bin: such a tone repeats exactly, and none of its aliases lands on one of its harmonics. */
export const toneBin = (hz: number, rate: number): number => Math.round((hz * FFT_SIZE) / rate) | 1;

/** All non-harmonic power from 20 Hz to 20 kHz, against the tone. */
export function aliasingDb(samples: Float32Array, bin: number, rate: number): number {
  const powers = powerSpectrum(samples);
  let other = 0;
  for (let k = Math.ceil((20 * FFT_SIZE) / rate); k <= (20000 * FFT_SIZE) / rate; k++)
    if (k % bin !== 0) other += powers[k];
  return 10 * Math.log10(other / powers[bin]);
}

/** The amplitude at one frequency, through a Hann window. */
export function amplitudeAt(samples: Float32Array, hz: number, rate = 48000): number {
  let re = 0;
  let im = 0;
  samples.forEach((x, i) => {
    const weighted = x * (1 - Math.cos((2 * Math.PI * i) / samples.length));
    re += weighted * Math.cos((2 * Math.PI * hz * i) / rate);
    im += weighted * Math.sin((2 * Math.PI * hz * i) / rate);
  });
  return (2 * Math.hypot(re, im)) / samples.length;
}
