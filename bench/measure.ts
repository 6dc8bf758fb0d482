// Draws the plots of docs/measurements.md into docs/plots/, and prints the figures that go with them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dbToGain } from '../dsp/core/math.js';
import { Engine, EnvelopeFollower, PARAMETERS, type ParameterValues } from '../dsp/index.js';
import { HarmonicsProbe } from '../dsp/probes/harmonics.js';
import { PLOT_COLORS, svgPlot, type Axis, type Plot, type Series } from '../main/files/svg-plot.js';
import { ffmpeg } from '../test/ffmpeg.js';
import { aliasingDb, FFT_SIZE, powerSpectrum, toneBin } from '../test/spectrum.js';
import { runCalf } from './peers/calf.js';
import { FFMPEG_SATURATOR, row } from './support.js';

type Effect = (input: Float32Array) => Float32Array;

const RATE = 48000;
const [EMBER, PALE, GREY, TEAL, VIOLET] = PLOT_COLORS;
const TONE_LEVEL = dbToGain(-6);
const FREQUENCY: Axis = {
  label: 'Hz',
  min: 20,
  max: 22000,
  log: true,
  ticks: [20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000],
};

const smolder =
  (parameters: Partial<ParameterValues>): Effect =>
  (input) => {
    const output = new Float32Array(input.length);
    new Engine({ sampleRate: RATE, channels: 1, parameters: { autoGain: 'off', ...parameters } }).process(
      [input],
      [output],
    );
    return output;
  };
const calf =
  (controls: Record<string, number>): Effect =>
  (input) =>
    runCalf([input, input], controls).output;
const ffmpegGraph =
  (graph: string): Effect =>
  (input) =>
    new Float32Array(
      new Uint8Array(
        ffmpeg(
          [...`-f f32le -ar ${RATE} -i - -filter_complex`.split(' '), graph, '-f', 'f32le', '-'],
          new Uint8Array(input.buffer),
        ).stdout,
      ).buffer,
    );

const steps = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
/** Three periods of the analysis, so that every filter has settled in the last. */
const tone = (bin: number): Float32Array =>
  new Float32Array(3 * FFT_SIZE).map((_, i) => TONE_LEVEL * Math.sin((2 * Math.PI * bin * i) / FFT_SIZE));
const save = (name: string, plot: Plot): void => writeFileSync(`docs/plots/${name}.svg`, svgPlot(plot));

function distortionPercent(effect: Effect): number {
  const bin = toneBin(1000, RATE);
  const powers = powerSpectrum(effect(tone(bin)));
  return (
    100 *
    Math.sqrt(
      powers.reduce((sum, power, k) => (k > bin && k % bin === 0 ? sum + power : sum), 0) / powers[bin],
    )
  );
}

function aliasing(): void {
  const effects: [name: string, color: string, effect: Effect][] = [
    ['Smolder 4×', EMBER, smolder({ drive: 12, mix: 100 })],
    ['Smolder 16×, drive 24', PALE, smolder({ drive: 24, mix: 100, oversampling: 16 })],
    ['Smolder 1×', VIOLET, smolder({ drive: 12, mix: 100, oversampling: 1 })],
    ['Calf, default', TEAL, calf({})],
    ['FFmpeg 4×', GREY, ffmpegGraph(FFMPEG_SATURATOR)],
  ];
  const bins = [...steps(Math.log(100), Math.log(20000), 48).map(Math.exp), 4990, 9990]
    .sort((a, b) => a - b)
    .map((hz) => toneBin(hz - 3, RATE));
  const series = effects.map(([name, color, effect]): Series => {
    const points = bins.map(
      (bin) => [(bin * RATE) / FFT_SIZE, aliasingDb(effect(tone(bin)), bin, RATE)] as const,
    );
    const worst = (topHz: number) =>
      Math.max(...points.filter(([hz]) => hz <= topHz).map(([, db]) => db)).toFixed(0);
    row(
      `Aliasing, ${name}`,
      `${worst(5000)} dB to 5 kHz, ${worst(10000)} dB to 10 kHz, ${worst(20000)} dB to 20 kHz; THD ${distortionPercent(effect).toFixed(1)} %`,
    );
    return { name, color, points };
  });
  save('aliasing', {
    title: 'Aliasing: all non-harmonic power against a −6 dBFS tone',
    x: { ...FREQUENCY, min: 100, ticks: FREQUENCY.ticks?.slice(2) },
    y: { label: 'dB', min: -160, max: 0 },
    series,
  });
}

function response(): void {
  const impulse = new Float32Array(3 * FFT_SIZE).fill(0.001, 2 * FFT_SIZE, 2 * FFT_SIZE + 1);
  const effects: [string, string, Effect][] = [
    ['Calf', TEAL, calf({ mix: 0.5 })],
    ['FFmpeg, mixed by amix', GREY, ffmpegGraph(`asplit[dry][b];[b]${FFMPEG_SATURATOR}[wet];[dry][wet]amix`)],
    ['Smolder', EMBER, smolder({ mix: 50 })],
  ];
  const series = effects.map(([name, color, effect]): Series => {
    const powers = powerSpectrum(effect(impulse));
    const dbAt = (hz: number) =>
      10 * Math.log10(powers[Math.round((hz * FFT_SIZE) / RATE)] / powers[toneBin(1000, RATE)]);
    const points = steps(Math.log(20), Math.log(22000), 400)
      .map(Math.exp)
      .map((hz) => [hz, dbAt(hz)] as const);
    const inBand = points.filter(([hz]) => hz >= 30 && hz <= 20000).map(([, db]) => db);
    row(
      `Response at 50 % mix, ${name}`,
      `${Math.min(...inBand).toFixed(2)} to ${Math.max(...inBand).toFixed(2)} dB from 30 Hz to 20 kHz`,
    );
    return { name, color, points };
  });
  save('response', {
    title: 'Response at 50 % mix, at −60 dBFS, against that at 1 kHz',
    x: FREQUENCY,
    y: { label: 'dB', min: -12, max: 3 },
    series,
  });
}

function harmonics(): void {
  const probe = new HarmonicsProbe();
  const plot = (name: string, title: string, x: Axis, measure: (value: number) => number[]) => {
    const readings = steps(x.min, x.max, 49).map((value) => ({ value, levels: measure(value) }));
    const series = [EMBER, GREY, PALE, TEAL].map((color, i): Series => ({
      name: `H${i + 2}`,
      color,
      points: readings.map(({ value, levels }) => [value, levels[i]]),
    }));
    save(name, { title, x, y: { label: 'dB against the fundamental', min: -120, max: 0 }, series });
  };
  plot(
    'harmonics-level',
    'Harmonics of 1 kHz against level, at the defaults with mix 100',
    { label: 'Input, dBFS', min: -48, max: 0 },
    (db) => probe.measure({ mix: 100 }, db),
  );
  plot(
    'harmonics-bias',
    'Harmonics of 1 kHz at −12 dBFS against bias, with mix 100',
    { label: 'Bias, %', min: 0, max: 100 },
    (bias) => probe.measure({ mix: 100, bias }),
  );
}

function stepResponses(): void {
  const burst = new Float32Array(3 * RATE).map((_, i) =>
    i >= 0.1 * RATE && i < 1.1 * RATE ? Math.sin((2 * Math.PI * 1000 * i) / RATE) : 0,
  );
  const series = PARAMETERS.detector.choices.map((mode, i): Series => {
    const envelope = new EnvelopeFollower({ sampleRate: RATE, mode }).process(burst);
    return {
      name: mode,
      color: [EMBER, PALE, GREY, TEAL][i],
      points: steps(0, 2.995, 600).map((seconds) => [seconds, envelope[Math.round(seconds * RATE)]]),
    };
  });
  save('detectors', {
    title: 'Each detector on one second of a full-scale sine, at 100 and 300 ms',
    x: { label: 'Seconds', min: 0, max: 3 },
    y: { label: 'Envelope', min: 0, max: 1.05 },
    series,
  });
}

mkdirSync('docs/plots', { recursive: true });
aliasing();
response();
harmonics();
stepResponses();
