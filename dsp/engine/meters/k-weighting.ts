import { CHUNK_FRAMES } from '../../portable/timing';
import { Biquad } from '../core/biquad';
import { flushedFloats } from '../core/safe-range';
import { Track } from '../core/track';
import { all, mul, mulAdd, sub } from '../core/vector';

/**
 * The two sections of ITU-R BS.1770, from analogue prototypes that give its table at 48 kHz. The high-pass has a Q of ½ to
 * three digits, so it is run as two one-poles. A biquad at 38 Hz would need more than single precision.
 */
export class KWeighting {
  readonly head: Biquad;
  readonly highpassPole: f64;

  constructor(sampleRate: f64) {
    const gain = Math.pow(10, 3.999843854 / 20);
    const q = 0.707175237;
    this.head = new Biquad(
      [gain, Math.pow(gain, 0.499666774) / q, 1],
      [1, 1 / q, 1],
      1681.974451,
      sampleRate,
    );
    this.highpassPole = Math.sqrt(Biquad.highpass(38.13547088, 0.500327037, sampleRate).a2);
  }

  /** The power gain at a frequency, given as a share of the sample rate. */
  powerAt(turns: f64): f64 {
    const pole = this.highpassPole;
    const cos = Math.cos(2 * Math.PI * turns);
    return this.head.powerAt(turns) * ((2 - 2 * cos) / (1 - 2 * pole * cos + pole * pole)) ** 2;
  }
}

/** Makes a vector of each frame of four tracks. */
function interleave(out: Track, a: Track, b: Track, c: Track, d: Track, frames: i32): void {
  for (let i = 0; i < frames; i += 2) {
    const ab = v128.shuffle<f32>(a.two(i), b.two(i), 0, 4, 1, 5);
    const cd = v128.shuffle<f32>(c.two(i), d.two(i), 0, 4, 1, 5);
    out.setFour(4 * i, v128.shuffle<f64>(ab, cd, 0, 2));
    out.setFour(4 * i + 4, v128.shuffle<f64>(ab, cd, 1, 3));
  }
}

/** Sums the squares of four tracks at once, one in each lane. The sums are single precision: take them often. */
export class KWeightedSums {
  /** One sum for each track. */
  readonly weighted: Track = Track.create(4);
  readonly plain: Track = Track.create(4);
  private readonly interleaved: Track = Track.create(4 * CHUNK_FRAMES);
  private readonly b0: v128;
  private readonly b1: v128;
  private readonly b2: v128;
  private readonly a1: v128;
  private readonly a2: v128;
  private readonly leak: v128;
  private s1: v128 = all(0);
  private s2: v128 = all(0);
  private low1: v128 = all(0);
  private low2: v128 = all(0);

  constructor(weighting: KWeighting) {
    this.b0 = all(weighting.head.b0 as f32);
    this.b1 = all(weighting.head.b1 as f32);
    this.b2 = all(weighting.head.b2 as f32);
    this.a1 = all(weighting.head.a1 as f32);
    this.a2 = all(weighting.head.a2 as f32);
    this.leak = all((1 - weighting.highpassPole) as f32);
  }

  /** Starts new sums, with the filters running on. */
  restart(): void {
    this.weighted.setFour(0, all(0));
    this.plain.setFour(0, all(0));
    this.s1 = flushedFloats(this.s1);
    this.s2 = flushedFloats(this.s2);
    this.low1 = flushedFloats(this.low1);
    this.low2 = flushedFloats(this.low2);
  }

  reset(): void {
    this.s1 = this.s2 = this.low1 = this.low2 = all(0);
    this.restart();
  }

  add(a: Track, b: Track, c: Track, d: Track, frames: i32): void {
    const interleaved = this.interleaved;
    interleave(interleaved, a, b, c, d, frames);
    // The other three are read in the loop. With them there would be no register for a sum, which is far slower.
    const a1 = this.a1;
    const a2 = this.a2;
    const leak = this.leak;
    let s1 = this.s1;
    let s2 = this.s2;
    let low1 = this.low1;
    let low2 = this.low2;
    let weighted = this.weighted.four(0);
    let plain = this.plain.four(0);
    for (let i = 0; i < frames; i++) {
      const x = interleaved.four(4 * i);
      const shelved = mulAdd(this.b0, x, s1);
      s1 = sub(mulAdd(this.b1, x, s2), mul(a1, shelved));
      s2 = sub(mul(this.b2, x), mul(a2, shelved));
      const once = sub(shelved, low1);
      const twice = sub(once, low2);
      low1 = mulAdd(leak, once, low1);
      low2 = mulAdd(leak, twice, low2);
      weighted = mulAdd(twice, twice, weighted);
      plain = mulAdd(x, x, plain);
    }
    this.s1 = s1;
    this.s2 = s2;
    this.low1 = low1;
    this.low2 = low2;
    this.weighted.setFour(0, weighted);
    this.plain.setFour(0, plain);
  }
}
