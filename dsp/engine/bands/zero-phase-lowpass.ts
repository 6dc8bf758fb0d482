import { SecondOrder } from '../core/butterworth';
import { complex, imaginaryOf, minus, over, plus, powerOf, realOf, scaled, times } from '../core/complex';
import { LongLine } from '../core/long-line';
import { audible } from '../core/safe-range';
import { Bus, Track } from '../core/track';
import { loaded, mul, mulAdd, sub } from '../core/vector';

/** A power of the pole under this is dropped, so that no product turns denormal. */
const SMALLEST_POWER = 1e-18;

/**
 * A second-order Butterworth low-pass, run forwards and then backwards. Its impulse response is d at frame 0, plus
 * Re(r · pⁿ). Reversed and cut off after 2^stages frames, pⁿ is the product of the stages p^(2^k) + z^−(2^k). The method is
 * Martin Vicanek's reverse IIR filtering.
 */
export class ZeroPhaseLowpass {
  /** tan(π · cutoff / rate) */
  private tuning: f64 = 0;
  private direct: f64 = 0;
  private residue: v128 = complex(0);
  private readonly powers: StaticArray<v128>;
  private readonly forwards: SecondOrder[] = [];
  /** For each channel: what has been filtered forwards, and then the real and imaginary input of each later stage. */
  private readonly lines: LongLine[][] = [];
  private readonly real: Track = Track.create();
  private readonly imaginary: Track = Track.create();

  constructor(
    channels: i32,
    private readonly stages: i32,
  ) {
    this.powers = new StaticArray<v128>(stages);
    for (let c = 0; c < channels; c += 2) this.forwards.push(new SecondOrder());
    for (let c = 0; c < channels; c++) {
      const lines = [new LongLine((1 << stages) - 1)];
      for (let n = 2; n < 2 * stages; n++) lines.push(new LongLine(1 << (n >> 1)));
      this.lines.push(lines);
    }
  }

  /** From silence. It cannot be tuned while it runs, since each stage's past depends on the pole. */
  start(tuning: f64): void {
    const one = complex(1);
    const analogue = scaled(complex(-1, 1), Math.SQRT1_2 * tuning);
    const pole = over(plus(one, analogue), minus(one, analogue));
    const gain = (tuning * tuning) / (1 + tuning * (tuning + Math.SQRT2));
    this.tuning = tuning;
    this.direct = gain / powerOf(pole);
    this.residue = over(
      times(plus(pole, one), plus(pole, one)),
      times(pole, complex(0, imaginaryOf(pole) / gain)),
    );
    for (let k = 0, power = pole; k < this.stages; k++, power = times(power, power))
      this.powers[k] = powerOf(power) > SMALLEST_POWER ? power : complex(0);
    for (let pair = 0; pair < this.forwards.length; pair++) this.forwards[pair].reset();
    for (let c = 0; c < this.lines.length; c++)
      for (let n = 0; n < this.lines[c].length; n++) this.lines[c][n].reset();
  }

  tick(): void {
    for (let pair = 0; pair < this.forwards.length; pair++) this.forwards[pair].tick();
  }

  /** The output is 2^stages − 1 frames late. */
  process(input: Bus, output: Bus, frames: i32): void {
    for (let c = 0; c < input.length; c += 2)
      this.runForwards(input, c, min(c + 1, input.length - 1), frames);
    for (let c = 0; c < input.length; c++) this.runBackwards(this.lines[c], output[c], frames);
  }

  private runForwards(input: Bus, first: i32, second: i32, frames: i32): void {
    const filter = this.forwards[first >> 1];
    const g = f64x2.splat(this.tuning);
    const h = f64x2.splat(1 / (1 + this.tuning * (this.tuning + Math.SQRT2)));
    const from = input[first];
    const fromPartner = input[second];
    const to = this.lines[first][0].now;
    const toPartner = this.lines[second][0].now;
    for (let i = 0; i < frames; i++)
      to.setPair(toPartner, i, filter.low(filter.band(from.pair(fromPartner, i), g, h), g));
  }

  private runBackwards(lines: LongLine[], output: Track, frames: i32): void {
    const input = lines[0].now;
    for (let i = 0; i < frames; i += 4) input.setFour(i, audible(input.four(i)));
    for (let k = 0; k < this.stages; k++) {
      const isLast = k === this.stages - 1;
      const real = isLast ? this.real : lines[2 * k + 1].now;
      const imaginary = isLast ? this.imaginary : lines[2 * k + 2].now;
      if (k === 0) runFirstStage(this.powers[0], input, real, imaginary, frames);
      else runStage(this.powers[k], lines[2 * k - 1], lines[2 * k], real, imaginary, frames);
    }
    const late = lines[0].oldest;
    const direct = loaded(this.direct as f32);
    const a = loaded(realOf(this.residue) as f32);
    const b = loaded(imaginaryOf(this.residue) as f32);
    for (let i = 0; i < frames; i += 4)
      output.setFour(
        i,
        mulAdd(direct, late.four(i), sub(mul(a, this.real.four(i)), mul(b, this.imaginary.four(i)))),
      );
    for (let n = 0; n < lines.length; n++) lines[n].endChunk(frames);
  }
}

function runFirstStage(pole: v128, input: Track, real: Track, imaginary: Track, frames: i32): void {
  const a = loaded(realOf(pole) as f32);
  const b = loaded(imaginaryOf(pole) as f32);
  for (let i = 0; i < frames; i += 4) {
    real.setFour(i, mulAdd(a, input.four(i), input.four(i - 1)));
    imaginary.setFour(i, mul(b, input.four(i)));
  }
}

function runStage(
  power: v128,
  reals: LongLine,
  imaginaries: LongLine,
  real: Track,
  imaginary: Track,
  frames: i32,
): void {
  const a = loaded(realOf(power) as f32);
  const b = loaded(imaginaryOf(power) as f32);
  const x = reals.now;
  const y = imaginaries.now;
  const lateX = reals.oldest;
  const lateY = imaginaries.oldest;
  for (let i = 0; i < frames; i += 4) {
    const xs = x.four(i);
    const ys = y.four(i);
    real.setFour(i, sub(mulAdd(a, xs, lateX.four(i)), mul(b, ys)));
    imaginary.setFour(i, mulAdd(b, xs, mulAdd(a, ys, lateY.four(i))));
  }
}
