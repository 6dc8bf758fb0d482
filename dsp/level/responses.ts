import { gainAt, kWeighting } from '../core/biquad.js';
import { PARAMETERS, type ParameterValues } from '../parameters/index.js';
import { emphasisGainAt } from '../saturator/focus.js';
import { EDGES_HZ, RANGES } from './profile.js';

/** Three times the frequency is two ranges up, so harmonics need a few ranges more than a profile has. */
export const THIRD_HARMONIC = 2;
const CENTRES_HZ = Array.from(
  { length: RANGES + 2 * THIRD_HARMONIC },
  (_, k) => EDGES_HZ[0] * 2 ** (0.8 * k - 0.4),
);

/** The gains of the engine's filters, at the centre of each of a profile's frequency ranges. */
export class Responses {
  /** Of power: K-weighting, and the shelves of `focus`. */
  readonly loudness: Float64Array;
  emphasis: Float64Array;
  /** Of amplitude, since the bands are in phase and add up to 1. */
  readonly bands = [0, 1, 2].map(() => new Float64Array(RANGES));
  /** What a harmonic that the curve makes is worth: K-weighted after the inverse shelves, and 0 above half the rate. */
  readonly harmonicLoudness = new Float64Array(CENTRES_HZ.length);
  private readonly emphases: Float64Array[];
  private readonly tunings: Float64Array;

  constructor(private readonly sampleRate: number) {
    const turns = Float64Array.from(CENTRES_HZ, (hz) => Math.min(hz / sampleRate, 0.47));
    const { head, highpassPole: p } = kWeighting(sampleRate);
    this.loudness = turns.map((at) => (gainAt(head, at) * gainAt([1, -2, 1, -2 * p, p * p], at)) ** 2);
    this.emphases = PARAMETERS.focus.choices.map((focus) =>
      turns.map((at) => emphasisGainAt(focus, at, sampleRate) ** 2),
    );
    this.emphasis = this.emphases[0];
    this.tunings = turns.map((at) => Math.tan(Math.PI * at));
  }

  configure({ focus, split, splitLow, splitHigh }: ParameterValues): void {
    const { bands, tunings, sampleRate } = this;
    this.emphasis = this.emphases[PARAMETERS.focus.choices.indexOf(focus)];
    for (let k = 0; k < CENTRES_HZ.length && CENTRES_HZ[k] < sampleRate / 2; k++)
      this.harmonicLoudness[k] = this.loudness[k] / this.emphasis[k];
    const low = Math.tan(Math.PI * Math.min(splitLow / sampleRate, 0.45));
    const high = Math.tan(Math.PI * Math.min(splitHigh / sampleRate, 0.45));
    for (let k = 0; k < RANGES; k++) {
      bands[0][k] = split === 'on' ? 1 / (1 + (tunings[k] / low) ** 4) : 0;
      bands[1][k] = split === 'on' ? (1 - bands[0][k]) / (1 + (tunings[k] / high) ** 4) : 1;
      bands[2][k] = 1 - bands[0][k] - bands[1][k];
    }
  }
}
