// Prints the tables of docs/sounds.md: what each style, Bias, Warmth and drum preset does to a tone and to a drum loop.
import presets from '../assets/presets.json';
import { Engine, Meter, parseParameters, type ParameterValues } from '../dsp/index.js';
import { HarmonicsProbe } from '../dsp/probes/harmonics.js';
import { drums } from '../test/drums.js';

type Settings = Partial<ParameterValues>;

const STYLES = ['soft', 'tube', 'round', 'hard', 'fold'] as const;
const SAMPLE_RATE = 48000;
const LOOP = drums('loop_amen_full', 6, SAMPLE_RATE);

const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
const decibels = (db: number): string => (db < -100 ? 'none' : db.toFixed(0).replace('-', '−'));

function harmonic(number: number, settings: Settings, levelDb: number): string {
  return decibels(new HarmonicsProbe().measure({ mix: 100, ...settings }, levelDb)[number - 2]);
}

/** How far the highest true peak stands above the integrated loudness. */
function peakToLoudnessDb(planes: Float32Array[]): number {
  const meter = new Meter({ sampleRate: SAMPLE_RATE, channels: planes.length });
  meter.process(planes);
  const { truePeakDb, integratedLufs } = meter.measurement();
  return truePeakDb! - integratedLufs!;
}

/** The loop plays twice, so that auto gain is held during the pass that is measured. */
function peakChange(parameters: Settings): string {
  const engine = new Engine({ sampleRate: SAMPLE_RATE, channels: LOOP.length, parameters });
  const output = LOOP.map((plane) => new Float32Array(plane.length));
  for (let pass = 0; pass < 2; pass++) engine.process(LOOP, output);
  return (peakToLoudnessDb(output) - peakToLoudnessDb(LOOP)).toFixed(1).replace('-', '−');
}

row('style', 'H3 at −24 dBFS', 'H3 at −12', 'H3 at −6', 'H2 at −12', 'drum peaks');
for (const style of STYLES) {
  const settings = { style, drive: 12 };
  row(
    style,
    ...[-24, -12, -6].map((levelDb) => harmonic(3, settings, levelDb)),
    harmonic(2, settings, -12),
    peakChange({ ...settings, mix: 100 }),
  );
}

console.log();
row('H2 with', 'at −36 dBFS', 'at −24', 'at −12', 'at −6');
for (const settings of [
  { bias: 0, warmth: 0 },
  { bias: 30, warmth: 0 },
  { bias: 100, warmth: 0 },
  { bias: 100, warmth: 0, style: 'tube' },
  { bias: 0, warmth: 30 },
  { bias: 0, warmth: 100 },
] as const)
  row(
    JSON.stringify(settings),
    ...[-36, -24, -12, -6].map((levelDb) => harmonic(2, { drive: 12, ...settings }, levelDb)),
  );

console.log();
row('preset', 'drum peaks');
for (const { name, category, parameters } of presets)
  if (category === 'Drums') row(name, peakChange(parseParameters(parameters)));
