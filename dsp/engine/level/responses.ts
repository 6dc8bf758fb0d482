import { Parameters } from '../../generated/parameters';
import { RANGES, upperEdgeHz } from '../../portable/profile';
import { tuningOf } from '../core/math';
import { KWeighting } from '../meters/k-weighting';
import { Shelves } from '../saturator/focus';

/** Three times the frequency is two ranges up, so harmonics need a few ranges more than a profile has. */
export const THIRD_HARMONIC = 2;
const CENTRES = RANGES + 2 * THIRD_HARMONIC;

/** The gains of the engine's filters, at the centre of each of a profile's frequency ranges. */
export class Responses {
  /** Of power: K-weighting, and the shelves of `focus`. */
  readonly loudness: Float64Array = new Float64Array(CENTRES);
  emphasis: Float64Array = new Float64Array(0);
  /** Of amplitude, since the bands are in phase and add up to 1. */
  readonly bands: Float64Array[] = [
    new Float64Array(RANGES),
    new Float64Array(RANGES),
    new Float64Array(RANGES),
  ];
  /** What a harmonic that the curve makes is worth: K-weighted after the inverse shelves, and 0 above half the rate. */
  readonly harmonicLoudness: Float64Array = new Float64Array(CENTRES);
  private readonly emphases: Float64Array[] = [];
  private readonly tunings: Float64Array = new Float64Array(CENTRES);
  private audibleCentres: i32 = 0;

  constructor(
    private readonly sampleRate: f64,
    shelves: Shelves[],
  ) {
    const weighting = new KWeighting(sampleRate);
    for (let focus = 0; focus < shelves.length; focus++) this.emphases.push(new Float64Array(CENTRES));
    for (let k = 0; k < CENTRES; k++) {
      const hz = upperEdgeHz((k as f64) - 0.5);
      const turns = min(hz / sampleRate, 0.47);
      if (hz < sampleRate / 2) this.audibleCentres++;
      this.loudness[k] = weighting.powerAt(turns);
      this.tunings[k] = Math.tan(Math.PI * turns);
      for (let focus = 0; focus < shelves.length; focus++)
        this.emphases[focus][k] = shelves[focus].low.powerAt(turns) * shelves[focus].high.powerAt(turns);
    }
  }

  configure(p: Parameters): void {
    const bands = this.bands;
    this.emphasis = this.emphases[p.focus];
    for (let k = 0; k < this.audibleCentres; k++)
      this.harmonicLoudness[k] = this.loudness[k] / this.emphasis[k];
    const low = tuningOf(p.splitLow, this.sampleRate);
    const high = tuningOf(p.splitHigh, this.sampleRate);
    for (let k = 0; k < RANGES; k++) {
      bands[0][k] = p.split ? 1 / (1 + (this.tunings[k] / low) ** 4) : 0;
      bands[1][k] = p.split ? (1 - bands[0][k]) / (1 + (this.tunings[k] / high) ** 4) : 1;
      bands[2][k] = 1 - bands[0][k] - bands[1][k];
    }
  }
}
