import { Parameters } from '../../generated/parameters';
import { Context } from '../core/context';
import { Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { flushedDoubles } from '../core/safe-range';
import { Bus, partnerOf } from '../core/track';
import { both } from '../core/vector';

/** 49 % of the sample rate, as π · cutoff / rate. */
const HIGHEST_ANGLE = 0.49 * Math.PI;

/** A Padé approximant. Up to the highest angle it mistunes the filter by less than a thousandth of a per cent. */
function tangent(x: v128): v128 {
  const xx = f64x2.mul(x, x);
  const top = f64x2.add(both(945), f64x2.mul(xx, f64x2.sub(xx, both(105))));
  const bottom = f64x2.add(both(945), f64x2.mul(xx, f64x2.sub(f64x2.mul(both(15), xx), both(420))));
  return f64x2.div(f64x2.mul(x, top), bottom);
}

/** A resonant low-pass that the envelope sweeps. Its trapezoidal state-variable form is stable however fast that is. */
export class Wah {
  private readonly blend: Glide;
  private readonly lowAngle: Glide;
  private readonly highAngle: Glide;
  private readonly damping: Glide;
  private readonly sensitivity: Glide;
  private readonly radiansPerHz: f64;
  /** For each pair of channels: the band-pass integrator, and then the low-pass one. */
  private readonly states: StaticArray<v128>;

  constructor(context: Context) {
    this.blend = context.glide();
    this.lowAngle = context.glide(Slope.ratio);
    this.highAngle = context.glide(Slope.ratio);
    this.damping = context.glide(Slope.ratio);
    this.sensitivity = context.glide(Slope.ratio);
    this.radiansPerHz = Math.PI / context.sampleRate;
    this.states = new StaticArray<v128>(context.channels + 1);
  }

  configure(p: Parameters): void {
    // A filter that was off starts from silence, and not from where it stopped.
    if (this.blend.value === 0) this.reset();
    this.blend.setTarget(p.wah / 100);
    this.lowAngle.setTarget(this.radiansPerHz * p.wahLow);
    this.highAngle.setTarget(this.radiansPerHz * p.wahHigh);
    this.damping.setTarget(1 / p.wahQ);
    this.sensitivity.setTarget(dbToGain(p.sensitivity));
  }

  reset(): void {
    for (let i = 0; i < this.states.length; i++) this.states[i] = both(0);
  }

  tick(): void {
    for (let i = 0; i < this.states.length; i++) this.states[i] = flushedDoubles(this.states[i]);
  }

  /** In place. At 0 % it does not run. */
  process(signal: Bus, envelopes: Bus, frames: i32): void {
    if (this.blend.isOff) return;
    for (let c = 0; c < signal.length; c += 2) {
      const partner = partnerOf(signal, c);
      const partnerEnvelope = partnerOf(envelopes, c);
      let bandState = this.states[c];
      let lowState = this.states[c + 1];
      for (let i = 0; i < frames; i++) {
        const x = signal[c].pair(partner, i);
        const from = this.lowAngle.track.at(i) as f64;
        const amount = f64x2.pmin(
          both(1),
          f64x2.mul(envelopes[c].pair(partnerEnvelope, i), both(this.sensitivity.track.at(i))),
        );
        const sweep = f64x2.mul(amount, both(this.highAngle.track.at(i) - from));
        const g = tangent(f64x2.pmin(f64x2.add(both(from), sweep), both(HIGHEST_ANGLE)));
        const scale = f64x2.div(
          both(1),
          f64x2.add(both(1), f64x2.mul(g, f64x2.add(g, both(this.damping.track.at(i))))),
        );
        const band = f64x2.mul(f64x2.add(bandState, f64x2.mul(g, f64x2.sub(x, lowState))), scale);
        const low = f64x2.add(lowState, f64x2.mul(g, band));
        bandState = f64x2.sub(f64x2.add(band, band), bandState);
        lowState = f64x2.sub(f64x2.add(low, low), lowState);
        signal[c].setPair(
          partner,
          i,
          f64x2.add(x, f64x2.mul(both(this.blend.track.at(i)), f64x2.sub(low, x))),
        );
      }
      this.states[c] = bandState;
      this.states[c + 1] = lowState;
    }
  }
}
