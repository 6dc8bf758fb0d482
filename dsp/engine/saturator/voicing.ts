import { Focus, Parameters, Style } from '../../generated/parameters';
import { Biquad } from '../core/biquad';
import { MAX_DOUBLINGS, planFor } from '../oversampling/plan';
import { Shelves } from './focus';
import { TUBE_HIGHPASS_HZ } from './tube-highpass';

/** The settings that cannot glide. */
export class Voicing {
  style: Style = Style.soft;
  focus: Focus = Focus.flat;
  doublings: i32 = 0;

  has(p: Parameters): boolean {
    return p.style === this.style && p.focus === this.focus && p.oversampling === this.doublings;
  }

  take(p: Parameters): void {
    this.style = p.style;
    this.focus = p.focus;
    this.doublings = p.oversampling;
  }
}

/** The filters of every voicing, designed ahead so that a switch allocates nothing. */
export class Designs {
  readonly emphases: Shelves[];
  readonly deemphases: Shelves[];
  readonly tubeHighpasses: Biquad[] = [];

  constructor(sampleRate: f64) {
    this.emphases = Shelves.design(1, sampleRate);
    this.deemphases = Shelves.design(-1, sampleRate);
    for (let doublings = 0; doublings <= MAX_DOUBLINGS; doublings++)
      this.tubeHighpasses.push(
        Biquad.highpass(TUBE_HIGHPASS_HZ, Math.SQRT1_2, planFor(doublings).factor * sampleRate),
      );
  }
}
