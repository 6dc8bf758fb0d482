import { Style } from '../../generated/parameters';
import { Track } from '../core/track';
import { all, div, mul, sub } from '../core/vector';
import {
  driven,
  fold,
  hard,
  heldAtVertex,
  lagged,
  one,
  round,
  TANH_SCALE,
  tanhOverG,
  warmed,
  withinFit,
  withinWideRange,
} from './shapes';
import { driveSteadily, tanhSteadily } from './steady-soft';

/** The y² term at a warmth of 100 %. */
export const WARMTH_DEPTH = 0.22;
/** k = 1.4 · b */
const TUBE_BIAS: f32 = 1.4;

/** Runs a track through a curve, and gives y / g. Short loops in a row overlap far better in the processor than one long one. */
export class Curve {
  style: Style = Style.soft;
  /** The share of a frame by which `drive` and `bias` are read late, to line up with a phase of the oversampled signal. */
  lag: f32 = 0;
  /** Whether `drive` and `warmth` are each one value throughout. */
  isSteady: boolean = false;

  constructor(
    public drive: Track,
    public bias: Track,
    readonly warmth: Track,
    /** The bias of `tube` acts after the drive, so the calibration is taken out of it again. */
    private readonly uncalibration: Track,
  ) {}

  /** For `tube`, `out` gets the curve with no bias, and `added` what the bias adds. */
  process(out: Track, added: Track, input: Track, frames: i32): void {
    if (this.style === Style.tube) this.tube(out, added, input, frames);
    else if (this.style !== Style.soft || !this.isSteady || !this.steadySoft(out, input, frames))
      this.biased(out, input, frames);
  }

  private biased(out: Track, input: Track, frames: i32): void {
    const drive = this.drive;
    const bias = this.bias;
    const warmth = this.warmth;
    const lag = all(this.lag);
    for (let i = 0; i < frames; i += 4) {
      const b = lagged(bias, i, lag);
      const u = heldAtVertex(input.four(i), b);
      out.setFour(i, withinWideRange(driven(u, lagged(drive, i, lag), mul(b, u))));
    }
    if (this.style === Style.soft) {
      for (let i = 0; i < frames; i += 4) {
        const g = lagged(drive, i, lag);
        out.setFour(i, warmed(tanhOverG(withinFit(out.four(i)), mul(g, all(TANH_SCALE))), g, warmth.four(i)));
      }
      return;
    }
    if (this.style === Style.round) for (let i = 0; i < frames; i += 4) out.setFour(i, round(out.four(i)));
    if (this.style === Style.hard) for (let i = 0; i < frames; i += 4) out.setFour(i, hard(out.four(i)));
    if (this.style === Style.fold) for (let i = 0; i < frames; i += 4) out.setFour(i, fold(out.four(i)));
    for (let i = 0; i < frames; i += 4) {
      const g = lagged(drive, i, lag);
      out.setFour(i, warmed(div(out.four(i), g), g, warmth.four(i)));
    }
  }

  /** The usual case, with the same result bit for bit. It gives up, and returns false, if the input nears the vertex. */
  private steadySoft(out: Track, input: Track, frames: i32): boolean {
    const g = all(this.drive.at(0));
    if (!driveSteadily(out, input, this.bias, this.lag, this.drive.at(0), frames)) return false;
    tanhSteadily(out, this.drive.at(0), frames);
    const warmth = this.warmth.at(0);
    if (warmth !== 0) for (let i = 0; i < frames; i += 4) out.setFour(i, warmed(out.four(i), g, all(warmth)));
    return true;
  }

  private tube(out: Track, added: Track, input: Track, frames: i32): void {
    const drive = this.drive;
    const bias = this.bias;
    const warmth = this.warmth;
    const lag = all(this.lag);
    for (let i = 0; i < frames; i += 4) {
      const g = lagged(drive, i, lag);
      out.setFour(i, tanhOverG(withinFit(mul(g, input.four(i))), mul(g, all(TANH_SCALE))));
    }
    for (let i = 0; i < frames; i += 4) {
      const g = lagged(drive, i, lag);
      const k = mul(lagged(bias, i, lag), mul(all(TUBE_BIAS), this.uncalibration.four(i)));
      const plain = out.four(i);
      const biased = div(mul(sub(one(), mul(k, k)), plain), sub(one(), mul(mul(k, g), plain)));
      const warmedPlain = warmed(plain, g, warmth.four(i));
      out.setFour(i, warmedPlain);
      added.setFour(i, sub(warmed(biased, g, warmth.four(i)), warmedPlain));
    }
  }
}
