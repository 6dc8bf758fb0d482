import { dbToGain } from '../core/math.js';
import type { Workspace } from '../kernels/workspace.js';
import { BIAS_DEPTH } from '../modulation/modulation.js';
import { DEFAULT_PARAMETERS, type ParameterValues } from '../parameters/index.js';
import { WARMTH_DEPTH } from '../saturator/saturator.js';
import { StaticCurve } from '../saturator/static-curve.js';
import {
  CELL_LENGTH,
  CELLS,
  ENERGY,
  ENVELOPE,
  FOURTH,
  RANGES,
  SECONDS,
  SPECTRUM,
  type Profile,
} from './profile.js';
import { Responses, THIRD_HARMONIC } from './responses.js';

export const BANDS = 3;
const POINTS = 32;
const pointsOf = (valueAt: (share: number) => number): Float64Array => {
  const values = Float64Array.from({ length: POINTS }, (_, i) => valueAt((i + 0.5) / POINTS));
  return values.map((value) => (value * Math.sqrt(POINTS)) / Math.hypot(...values));
};
/** Equally likely sample values of a sine and of noise, with an RMS of 1. Their kurtosis is 1.5 and about 3. */
const SINE = pointsOf((share) => -Math.cos(Math.PI * share));
const NOISE = pointsOf((share) => Math.log(share / (1 - share)));
const LIKENESS = SINE.reduce((sum, value, i) => sum + value * NOISE[i], 0) / POINTS;

/**
 * Predicts the loudness of a profile's sound at any settings. In each cell and band the real curve is run on typical
 * sample values, and its output is taken as the input times a gain, plus harmonics that do not correlate with it.
 */
export class LoudnessModel {
  /** K-weighted energies that `saturate` adds to: each band before and after its curve. */
  readonly dry = new Float64Array(BANDS);
  readonly wet = new Float64Array(BANDS);
  /** Those that `mix` adds to: the input, the final sum, and their difference. */
  input = 0;
  output = 0;
  changed = 0;
  readonly bandDrivesDb = new Float64Array(BANDS);
  private readonly bandMixes = new Float64Array(BANDS);
  private readonly bandGains = new Float64Array(BANDS);
  private parameters: ParameterValues = DEFAULT_PARAMETERS;
  private inputGain = 1;
  private toModulation = 1;
  private readonly responses: Responses;
  private readonly curve: StaticCurve;
  /** For each band of each cell of two channels: the curve's gain, and the K-weighted energy of its harmonics. */
  private readonly gains = new Float64Array(2 * CELLS * BANDS);
  private readonly harmonics = new Float64Array(2 * CELLS * BANDS);
  private readonly response = new Float64Array(RANGES);

  constructor(workspace: Workspace, sampleRate: number) {
    this.responses = new Responses(sampleRate);
    this.curve = new StaticCurve(workspace);
  }

  configure(p: ParameterValues): void {
    const isSplit = p.split === 'on';
    this.parameters = p;
    this.responses.configure(p);
    this.bandDrivesDb.set(isSplit ? [p.lowDrive, p.midDrive, p.highDrive] : [0, 0, 0]);
    this.bandMixes.set(isSplit ? [p.lowMix / 100, p.midMix / 100, p.highMix / 100] : [1, 1, 1]);
    this.bandGains.set(isSplit ? [p.lowGain, p.midGain, p.highGain].map(dbToGain) : [1, 1, 1]);
    this.inputGain = dbToGain(p.inputGain);
    this.toModulation = dbToGain(p.inputGain + p.sensitivity);
    this.curve.warmth.samples.fill((WARMTH_DEPTH * p.warmth) / 100);
  }

  clear(): void {
    for (let band = 0; band < BANDS; band++) this.dry[band] = this.wet[band] = 0;
    this.input = this.output = this.changed = 0;
  }

  /** `side` is 1 for the second channel of a pair. */
  saturate(profile: Profile, side = 0): void {
    for (let cell = 0; cell < CELLS; cell++)
      for (let band = 0; band < BANDS && profile[cell * CELL_LENGTH + ENERGY] > 0; band++)
        this.saturateBand(profile, cell * CELL_LENGTH, band, (side * CELLS + cell) * BANDS + band);
  }

  /** Blends and adds up the bands of a profile that has been saturated. */
  mix(profile: Profile, makeups: Float64Array, side = 0): void {
    const { response, bandGains, parameters } = this;
    const { bands, loudness } = this.responses;
    for (let cell = 0, at = 0; cell < CELLS; cell++, at += CELL_LENGTH) {
      if (!(profile[at + ENERGY] > 0)) continue;
      const m = Math.min(1, (this.toModulation * profile[at + ENVELOPE]) / profile[at + SECONDS]);
      const mix = Math.max(0, Math.min(1, (parameters.mix + parameters.envMix * m) / 100));
      response.fill(0);
      for (let band = 0, slot = (side * CELLS + cell) * BANDS; band < BANDS; band++, slot++) {
        const wetShare = mix * this.bandMixes[band];
        const wetGain = bandGains[band] * wetShare * makeups[band];
        const gain = bandGains[band] * (1 - wetShare) + wetGain * this.gains[slot];
        for (let k = 0; k < RANGES; k++) response[k] += gain * bands[band][k];
        this.output += wetGain * wetGain * this.harmonics[slot];
        this.changed += wetGain * wetGain * this.harmonics[slot];
      }
      for (let k = 0; k < RANGES; k++) {
        const energy = Math.max(0, profile[at + SPECTRUM + k]) * loudness[k];
        this.input += energy;
        this.output += energy * response[k] * response[k];
        this.changed += energy * (response[k] - 1) * (response[k] - 1);
      }
    }
  }

  private saturateBand(profile: Profile, at: number, band: number, slot: number): void {
    const { parameters, curve } = this;
    const { bands, loudness, emphasis, harmonicLoudness } = this.responses;
    let [whole, own, driven, dry, third, ninth] = [0, 0, 0, 0, 0, 0];
    for (let k = 0; k < RANGES; k++) {
      const all = Math.max(0, profile[at + SPECTRUM + k]);
      const energy = all * bands[band][k] * bands[band][k];
      whole += all;
      own += energy;
      driven += energy * emphasis[k];
      dry += energy * loudness[k];
      third += energy * emphasis[k] * harmonicLoudness[k + THIRD_HARMONIC];
      ninth += energy * emphasis[k] * harmonicLoudness[k + 2 * THIRD_HARMONIC];
    }
    this.gains[slot] = this.harmonics[slot] = 0;
    if (!(driven > 1e-12 * whole)) return;

    const power = profile[at + ENERGY] / profile[at + SECONDS];
    const rms = this.inputGain * Math.sqrt((power * driven) / whole);
    const m = Math.min(1, (this.toModulation * profile[at + ENVELOPE]) / profile[at + SECONDS]);
    const driveDb = parameters.drive + this.bandDrivesDb[band] + parameters.envDrive * m;
    const drive = 10 ** (Math.max(0, Math.min(36, driveDb)) / 20);
    // 0 is a sine, 1 is noise, and more is a transient. Above the bass, what lies beside louder sound is noise.
    const kurtosis = profile[at + FOURTH] / (profile[at + ENERGY] * power);
    const noise = Math.max(0, Math.min(2.5, kurtosis / 1.5 - 1), band > 0 ? 1.5 * (1 - own / whole) : 0);
    const scale = rms / Math.sqrt(1 + 2 * noise * (noise - 1) * (1 - LIKENESS));
    const x = curve.input.samples;
    for (let i = 0; i < POINTS; i++) {
      x[i] = scale * (SINE[i] + noise * (NOISE[i] - SINE[i]));
      curve.drive.samples[i] = drive;
      curve.bias.samples[i] = (BIAS_DEPTH * parameters.bias * m) / 100;
    }
    curve.process(parameters.style, POINTS);

    let [gain, passed, offset] = [0, 0, 0];
    for (let i = 0; i < POINTS; i++) {
      const y = curve.output.samples[i] / rms;
      gain += (x[i] * y) / (rms * POINTS);
      passed += (y * y) / POINTS;
      offset += y / POINTS;
    }
    // Harmonics rise with the drive, most of all a folder's. Noise puts half of its distortion in its own range.
    const excess = Math.log(drive * rms) / Math.log(3);
    const high = parameters.style === 'fold' ? Math.min(1, excess - 0.8) : 0.35 * Math.min(1, excess);
    const moved = third + Math.max(0, high) * (ninth - third);
    const weighted = moved + (Math.min(1, noise) / 2) * (dry - moved);
    this.gains[slot] = gain;
    this.harmonics[slot] = Math.max(0, passed - offset * offset - gain * gain) * weighted;
    this.dry[band] += dry;
    this.wet[band] += gain * gain * dry + this.harmonics[slot];
  }
}
