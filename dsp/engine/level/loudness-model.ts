import { Parameters, Style } from '../../generated/parameters';
import { BANDS, Cell, CELL_LENGTH, CELLS, RANGES } from '../../portable/profile';
import { dbToGain, within } from '../core/math';
import { Track } from '../core/track';
import { add, all, mul, mulAdd, sub, sumOf } from '../core/vector';
import { BIAS_DEPTH, MAX_DRIVE_DB } from '../modulation/modulation';
import { StaticCurve } from '../saturator/static-curve';
import { Responses, THIRD_HARMONIC } from './responses';

const POINTS = 32;
const MIDDLE_BAND = 1;

/** Equally likely sample values of a sine or of noise, with an RMS of 1. Their kurtosis is 1.5 and about 3. */
function pointsOf(isSine: boolean): Track {
  const values = new Float64Array(POINTS);
  let power = 0.0;
  for (let i = 0; i < POINTS; i++) {
    const share = ((i as f64) + 0.5) / POINTS;
    values[i] = isSine ? -Math.cos(Math.PI * share) : Math.log(share / (1 - share));
    power += values[i] ** 2 / POINTS;
  }
  const points = Track.create(POINTS);
  for (let i = 0; i < POINTS; i++) points.set(i, (values[i] / Math.sqrt(power)) as f32);
  return points;
}

/**
 * Predicts the loudness of a profile's sound at any settings. In each cell and band the real curve is run on typical
 * sample values, and its output is taken as the input times a gain, plus harmonics that do not correlate with it.
 */
export class LoudnessModel {
  /** K-weighted energies that `saturate` adds to: each band before and after its curve. */
  readonly dry: Float64Array = new Float64Array(BANDS);
  readonly wet: Float64Array = new Float64Array(BANDS);
  /** Those that `mix` adds to: the input, the final sum, and their difference. */
  input: f64 = 0;
  output: f64 = 0;
  changed: f64 = 0;
  readonly bandDrivesDb: Float64Array = new Float64Array(BANDS);
  private readonly bandMixes: Float64Array = new Float64Array(BANDS);
  private readonly bandGains: Float64Array = new Float64Array(BANDS);
  private inputGain: f64 = 1;
  private toModulation: f64 = 1;
  private readonly curve: StaticCurve = new StaticCurve();
  private readonly sine: Track = pointsOf(true);
  private readonly noise: Track = pointsOf(false);
  private correlation: f64 = 0;
  /** From `runCurve`: the gain on the input, and the power of the harmonics against the input's. */
  private curveGain: f64 = 0;
  private distortion: f64 = 0;
  /** For each band of each cell of two channels: the curve's gain, and the K-weighted energy of its harmonics. */
  private readonly gains: Float64Array = new Float64Array(2 * CELLS * BANDS);
  private readonly harmonics: Float64Array = new Float64Array(2 * CELLS * BANDS);
  private readonly response: Float64Array = new Float64Array(RANGES);

  constructor(
    private readonly responses: Responses,
    private readonly parameters: Parameters,
  ) {
    for (let i = 0; i < POINTS; i++)
      this.correlation += ((this.sine.at(i) as f64) * this.noise.at(i)) / POINTS;
  }

  configure(): void {
    const p = this.parameters;
    this.responses.configure(p);
    this.configureBand(0, p.lowDrive, p.lowMix, p.lowGain);
    this.configureBand(1, p.midDrive, p.midMix, p.midGain);
    this.configureBand(2, p.highDrive, p.highMix, p.highGain);
    this.inputGain = dbToGain(p.inputGain);
    this.toModulation = dbToGain(p.inputGain + p.sensitivity);
    this.curve.configure(p.style, p.warmth);
  }

  clear(): void {
    this.dry.fill(0);
    this.wet.fill(0);
    this.input = this.output = this.changed = 0;
  }

  /** `side` is 1 for the second channel of a pair. */
  saturate(profile: Float64Array, cell: i32, side: i32): void {
    for (let band = 0, slot = (side * CELLS + cell) * BANDS; band < BANDS; band++, slot++) {
      this.gains[slot] = this.harmonics[slot] = 0;
      if (this.parameters.split || band === MIDDLE_BAND)
        this.saturateBand(profile, cell * CELL_LENGTH, band, slot);
    }
  }

  /** Blends and adds up the bands of a profile that has been saturated. */
  mix(profile: Float64Array, side: i32, makeups: Float64Array): void {
    const response = this.response;
    for (let cell = 0, at = 0; cell < CELLS; cell++, at += CELL_LENGTH) {
      if (!(profile[at + Cell.energy] > 0)) continue;
      const mix = within(
        (this.parameters.mix + this.parameters.envMix * this.modulationIn(profile, at)) / 100,
        0,
        1,
      );
      response.fill(0);
      for (let band = 0, slot = (side * CELLS + cell) * BANDS; band < BANDS; band++, slot++) {
        const wetShare = mix * this.bandMixes[band];
        const wetGain = this.bandGains[band] * wetShare * makeups[band];
        const gain = this.bandGains[band] * (1 - wetShare) + wetGain * this.gains[slot];
        for (let k = 0; k < RANGES; k++) response[k] += gain * this.responses.bands[band][k];
        this.output += wetGain * wetGain * this.harmonics[slot];
        this.changed += wetGain * wetGain * this.harmonics[slot];
      }
      for (let k = 0; k < RANGES; k++) {
        const energy = max(0, profile[at + Cell.spectrum + k]) * this.responses.loudness[k];
        this.input += energy;
        this.output += energy * response[k] * response[k];
        this.changed += energy * (response[k] - 1) * (response[k] - 1);
      }
    }
  }

  private configureBand(band: i32, driveDb: f64, mixPercent: f64, gainDb: f64): void {
    const isSplit = this.parameters.split;
    this.bandDrivesDb[band] = isSplit ? driveDb : 0;
    this.bandMixes[band] = isSplit ? mixPercent / 100 : 1;
    this.bandGains[band] = isSplit ? dbToGain(gainDb) : 1;
  }

  private modulationIn(profile: Float64Array, at: i32): f64 {
    return min(1, (this.toModulation * profile[at + Cell.envelope]) / profile[at + Cell.seconds]);
  }

  private saturateBand(profile: Float64Array, at: i32, band: i32, slot: i32): void {
    const p = this.parameters;
    const responses = this.responses;
    let whole = 0.0,
      own = 0.0,
      driven = 0.0,
      dry = 0.0,
      third = 0.0,
      ninth = 0.0;
    for (let k = 0; k < RANGES; k++) {
      const inRange = max(0, profile[at + Cell.spectrum + k]);
      const energy = inRange * responses.bands[band][k] * responses.bands[band][k];
      const emphasised = energy * responses.emphasis[k];
      whole += inRange;
      own += energy;
      driven += emphasised;
      dry += energy * responses.loudness[k];
      third += emphasised * responses.harmonicLoudness[k + THIRD_HARMONIC];
      ninth += emphasised * responses.harmonicLoudness[k + 2 * THIRD_HARMONIC];
    }
    if (!(driven > 1e-12 * whole)) return;

    const power = profile[at + Cell.energy] / profile[at + Cell.seconds];
    const rms = this.inputGain * Math.sqrt((power * driven) / whole);
    const m = this.modulationIn(profile, at);
    const drive = dbToGain(within(p.drive + this.bandDrivesDb[band] + p.envDrive * m, 0, MAX_DRIVE_DB));
    // 0 is a sine, 1 is noise, and more is a transient. Above the bass, what lies beside louder sound is noise.
    const kurtosis = profile[at + Cell.fourth] / (profile[at + Cell.energy] * power);
    const noisiness = max(within(kurtosis / 1.5 - 1, 0, 2.5), band > 0 ? 1.5 * (1 - own / whole) : 0);
    const scale = rms / Math.sqrt(1 + 2 * noisiness * (noisiness - 1) * (1 - this.correlation));
    this.runCurve(scale, noisiness, drive, (BIAS_DEPTH * p.bias * m) / 100);
    const gain = this.curveGain;

    // Harmonics rise with the drive, most of all a folder's. Noise puts half of its distortion in its own range.
    const excess = Math.log(drive * rms) / Math.log(3);
    const high = p.style === Style.fold ? min(1, excess - 0.8) : 0.35 * min(1, excess);
    const moved = third + max(0, high) * (ninth - third);
    const weighted = moved + (min(1, noisiness) / 2) * (dry - moved);
    this.gains[slot] = gain;
    this.harmonics[slot] = this.distortion * weighted;
    this.dry[band] += dry;
    this.wet[band] += gain * gain * dry + this.harmonics[slot];
  }

  /** Sets `curveGain` and `distortion`, from typical sample values that are `scale` times a blend of the two kinds. */
  private runCurve(scale: f64, noisiness: f64, drive: f64, bias: f64): void {
    const input = this.curve.input;
    const output = this.curve.output;
    const sineShare = all((scale * (1 - noisiness)) as f32);
    const noiseShare = all((scale * noisiness) as f32);
    for (let i = 0; i < POINTS; i += 4)
      input.setFour(i, mulAdd(this.sine.four(i), sineShare, mul(this.noise.four(i), noiseShare)));
    this.curve.process(drive, bias, POINTS);

    let powers = all(0),
      products = powers,
      outputs = powers,
      rests = powers;
    for (let i = 0; i < POINTS; i += 4) {
      powers = mulAdd(input.four(i), input.four(i), powers);
      products = mulAdd(input.four(i), output.four(i), products);
      outputs = add(output.four(i), outputs);
    }
    this.curveGain = sumOf(products) / sumOf(powers);
    const gain = all(this.curveGain as f32);
    const offset = all((sumOf(outputs) / POINTS) as f32);
    for (let i = 0; i < POINTS; i += 4) {
      const rest = sub(output.four(i), mulAdd(input.four(i), gain, offset));
      rests = mulAdd(rest, rest, rests);
    }
    this.distortion = sumOf(rests) / sumOf(powers);
  }
}
