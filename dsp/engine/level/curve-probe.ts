import { Style } from '../../generated/parameters';
import { Track } from '../core/track';
import { add, all, mul, mulAdd, sub, sumOf } from '../core/vector';
import { StaticCurve } from '../saturator/static-curve';

const POINTS = 32;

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

/** Runs the real curve on typical sample values. Its output is the input times a gain, plus harmonics that do not correlate with it. */
export class CurveProbe {
  /** From `run`: that gain, and the power of the harmonics against the input's. */
  gain: f64 = 0;
  distortion: f64 = 0;
  private readonly curve: StaticCurve = new StaticCurve();
  private readonly sine: Track = pointsOf(true);
  private readonly noise: Track = pointsOf(false);
  private correlation: f64 = 0;

  constructor() {
    for (let i = 0; i < POINTS; i++)
      this.correlation += ((this.sine.at(i) as f64) * this.noise.at(i)) / POINTS;
  }

  configure(style: Style, warmthPercent: f64): void {
    this.curve.configure(style, warmthPercent);
  }

  /** A `noisiness` of 0 is a sine, 1 is noise, and more is a transient. */
  run(rms: f64, noisiness: f64, drive: f64, bias: f64): void {
    const scale = rms / Math.sqrt(1 + 2 * noisiness * (noisiness - 1) * (1 - this.correlation));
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
    this.gain = sumOf(products) / sumOf(powers);
    const gain = all(this.gain as f32);
    const offset = all((sumOf(outputs) / POINTS) as f32);
    for (let i = 0; i < POINTS; i += 4) {
      const rest = sub(output.four(i), mulAdd(input.four(i), gain, offset));
      rests = mulAdd(rest, rest, rests);
    }
    this.distortion = sumOf(rests) / sumOf(powers);
  }
}
