import { Link, Parameters, Style } from '../../generated/parameters';
import { BANDS, Cell, CELL_LENGTH, CELLS, RANGES } from '../../portable/profile';
import { BandName } from '../bands/bands';
import { complex, minus, plus, powerOf, scaled } from '../core/complex';
import { dbToGain, within } from '../core/math';
import { BIAS_DEPTH, MAX_DRIVE_DB } from '../modulation/modulation';
import { isMidSide, SIDE } from '../saturator/mid-side';
import { CurveProbe } from './curve-probe';
import { Responses, THIRD_HARMONIC } from './responses';

/**
 * Predicts the loudness of a profile's sound at any settings, from what the curve does to each cell and band. It works on
 * one channel or on a pair, whose `member` is 0 or 1. All energies are K-weighted.
 */
export class LoudnessModel {
  isMidSide: boolean = false;
  /** So many channels share their trim. */
  width: i32 = 1;
  /** What `mix` adds to: the input, the final sum, their difference, and the sum as it would be with no tone or cuts. */
  input: f64 = 0;
  output: f64 = 0;
  changed: f64 = 0;
  outputWithoutTone: f64 = 0;
  /** What `saturate` adds to: each band before and after its curve, for all that share a makeup gain. */
  private readonly dry: Float64Array = new Float64Array(2 * BANDS);
  private readonly wet: Float64Array = new Float64Array(2 * BANDS);
  private readonly bandDrivesDb: Float64Array = new Float64Array(BANDS);
  private readonly bandMixes: Float64Array = new Float64Array(BANDS);
  private readonly bandGains: Float64Array = new Float64Array(BANDS);
  private toCurve: f64 = 1;
  private toModulation: f64 = 1;
  private readonly probe: CurveProbe = new CurveProbe();
  /** For each band of each cell of two channels: the curve's gain, and the energy of its harmonics before and after the tone. */
  private readonly gains: Float64Array = new Float64Array(2 * CELLS * BANDS);
  private readonly harmonics: Float64Array = new Float64Array(2 * CELLS * BANDS);
  private readonly tonedHarmonics: Float64Array = new Float64Array(2 * CELLS * BANDS);
  /** Of one cell, in each range: the response with no tone, and what the tone adds to it. */
  private readonly response: StaticArray<v128> = new StaticArray<v128>(RANGES);
  private readonly toneChange: StaticArray<v128> = new StaticArray<v128>(RANGES);

  constructor(
    private readonly responses: Responses,
    private readonly parameters: Parameters,
    private readonly channels: i32,
  ) {}

  configure(keyGainDb: f64): void {
    const p = this.parameters;
    this.isMidSide = isMidSide(p, this.channels);
    this.width = this.isMidSide || (this.channels === 2 && p.link !== Link.off) ? 2 : 1;
    this.responses.configure(p);
    this.configureBand(BandName.low, p.lowDrive, p.lowMix, p.lowGain);
    this.configureBand(BandName.mid, p.midDrive, p.midMix, p.midGain);
    this.configureBand(BandName.high, p.highDrive, p.highMix, p.highGain);
    this.toCurve = dbToGain(p.inputGain + p.calibration);
    this.toModulation = dbToGain(p.inputGain + keyGainDb + p.sensitivity);
    this.probe.configure(p.style, p.warmth);
  }

  clear(): void {
    this.dry.fill(0);
    this.wet.fill(0);
    this.input = this.output = this.changed = this.outputWithoutTone = 0;
  }

  extraDriveDb(band: i32, member: i32): f64 {
    return this.bandDrivesDb[band] + (this.isSide(member) ? this.parameters.sideDrive : 0);
  }

  /** The power that the curve takes from a band, as a ratio, once all cells have been saturated. */
  lossOf(band: i32, member: i32): f64 {
    return this.dry[this.sumOf(band, member)] / this.wet[this.sumOf(band, member)];
  }

  saturate(profile: Float64Array, cell: i32, member: i32): void {
    for (let band = 0, slot = (member * CELLS + cell) * BANDS; band < BANDS; band++, slot++) {
      this.gains[slot] = this.harmonics[slot] = this.tonedHarmonics[slot] = 0;
      if (this.has(band)) this.saturateBand(profile, cell * CELL_LENGTH, band, member, slot);
    }
  }

  /** Blends and adds up the bands of a profile that has been saturated. */
  mix(profile: Float64Array, member: i32, makeups: Float64Array): void {
    const p = this.parameters;
    const sideMix = this.isSide(member) ? p.sideMix / 100 : 1;
    for (let cell = 0, at = 0; cell < CELLS; cell++, at += CELL_LENGTH) {
      if (!(profile[at + Cell.energy] > 0)) continue;
      const mix = sideMix * within((p.mix + p.envMix * this.modulationIn(profile, at)) / 100, 0, 1);
      for (let k = 0; k < RANGES; k++) this.response[k] = this.toneChange[k] = complex(0);
      for (let band = 0, slot = (member * CELLS + cell) * BANDS; band < BANDS; band++, slot++)
        if (this.has(band)) this.mixBand(band, slot, mix * this.bandMixes[band], makeups[band]);
      this.addRanges(profile, at);
    }
  }

  private mixBand(band: i32, slot: i32, wetShare: f64, makeup: f64): void {
    const responses = this.responses;
    const wetGain = this.bandGains[band] * wetShare * makeup;
    const linearGain = wetGain * this.gains[slot];
    const gain = this.bandGains[band] * (1 - wetShare) + linearGain;
    for (let k = 0; k < RANGES; k++)
      this.response[k] = plus(this.response[k], scaled(responses.bands[band][k], gain));
    for (let k = 0; responses.hasTone && k < RANGES; k++)
      this.toneChange[k] = plus(this.toneChange[k], scaled(responses.toneChanges[band][k], linearGain));
    this.outputWithoutTone += wetGain * wetGain * this.harmonics[slot];
    this.output += wetGain * wetGain * this.tonedHarmonics[slot];
    this.changed += wetGain * wetGain * this.tonedHarmonics[slot];
  }

  private addRanges(profile: Float64Array, at: i32): void {
    for (let k = 0; k < RANGES; k++) {
      const energy = max(0, profile[at + Cell.spectrum + k]) * this.responses.loudness[k];
      const response = plus(this.response[k], this.toneChange[k]);
      this.input += energy;
      this.outputWithoutTone += energy * powerOf(this.response[k]);
      this.output += energy * powerOf(response);
      this.changed += energy * powerOf(minus(response, complex(1)));
    }
  }

  private has(band: BandName): boolean {
    return this.parameters.split || band === BandName.mid;
  }

  private isSide(member: i32): boolean {
    return this.isMidSide && member === SIDE;
  }

  /** Left and right share a makeup gain. The middle and the side each have their own. */
  private sumOf(band: i32, member: i32): i32 {
    return this.isMidSide ? member * BANDS + band : band;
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

  private saturateBand(profile: Float64Array, at: i32, band: i32, member: i32, slot: i32): void {
    const p = this.parameters;
    const responses = this.responses;
    let whole = 0.0,
      own = 0.0,
      driven = 0.0;
    // Each has two lanes: before the tone, and after it.
    let dry = f64x2.splat(0),
      third = dry,
      ninth = dry;
    for (let k = 0; k < RANGES; k++) {
      const inRange = max(0, profile[at + Cell.spectrum + k]);
      const energy = inRange * responses.bandPowers[band][k];
      const emphasised = energy * responses.emphasis[k];
      whole += inRange;
      own += energy;
      driven += emphasised;
      dry = plus(dry, scaled(responses.wetLoudness[k], energy));
      third = plus(third, scaled(responses.harmonicLoudness[k + THIRD_HARMONIC], emphasised));
      ninth = plus(ninth, scaled(responses.harmonicLoudness[k + 2 * THIRD_HARMONIC], emphasised));
    }
    if (!(driven > 1e-12 * whole)) return;

    const power = profile[at + Cell.energy] / profile[at + Cell.seconds];
    const rms = this.toCurve * Math.sqrt((power * driven) / whole);
    const m = this.modulationIn(profile, at);
    const drive = dbToGain(
      within(p.drive + this.extraDriveDb(band, member) + p.envDrive * m, 0, MAX_DRIVE_DB),
    );
    // Above the bass, what lies beside louder sound is noise.
    const kurtosis = profile[at + Cell.fourth] / (profile[at + Cell.energy] * power);
    const noisiness = max(within(kurtosis / 1.5 - 1, 0, 2.5), band > 0 ? 1.5 * (1 - own / whole) : 0);
    this.probe.run(rms, noisiness, drive, (BIAS_DEPTH * p.bias * m) / 100);
    const gain = this.probe.gain;

    // Harmonics rise with the drive, most of all a folder's. Noise puts half of its distortion in its own range.
    const excess = Math.log(drive * rms) / Math.log(3);
    const high = p.style === Style.fold ? min(1, excess - 0.8) : 0.35 * min(1, excess);
    const moved = plus(third, scaled(minus(ninth, third), max(0, high)));
    const harmonics = scaled(
      plus(moved, scaled(minus(dry, moved), min(1, noisiness) / 2)),
      this.probe.distortion,
    );
    this.gains[slot] = gain;
    this.harmonics[slot] = f64x2.extract_lane(harmonics, 0);
    this.tonedHarmonics[slot] = f64x2.extract_lane(harmonics, 1);
    this.dry[this.sumOf(band, member)] += f64x2.extract_lane(dry, 0);
    this.wet[this.sumOf(band, member)] += gain * gain * f64x2.extract_lane(dry, 0) + this.harmonics[slot];
  }
}
