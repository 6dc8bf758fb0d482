import { Crossover, Parameters } from '../../generated/parameters';
import { BANDS, RANGES, upperEdgeHz } from '../../portable/profile';
import { BandName } from '../bands/bands';
import { GentleCrossover } from '../bands/gentle-crossover';
import { SteepCrossover } from '../bands/steep-crossover';
import { complex, minus, powerOf, scaled, times } from '../core/complex';
import { tuningOf } from '../core/math';
import { KWeighting } from '../meters/k-weighting';
import { Shelves } from '../saturator/focus';
import { hasTone, ToneResponse } from '../saturator/tone';

/** Three times the frequency is two ranges up, so harmonics need a few ranges more than a profile has. */
export const THIRD_HARMONIC = 2;
const CENTRES = RANGES + 2 * THIRD_HARMONIC;

/** The linear crossover has the magnitudes of the steep one. */
function lowpassAt(kind: Crossover, ratio: f64): v128 {
  return kind === Crossover.gentle ? GentleCrossover.lowpassAt(ratio) : SteepCrossover.lowpassAt(ratio);
}

/** What the engine's linear stages say of themselves, at the centre of each of a profile's frequency ranges. */
export class Responses {
  /** Of power: K-weighting, the shelves of `focus`, and each band. */
  readonly loudness: Float64Array = new Float64Array(CENTRES);
  emphasis: Float64Array = new Float64Array(0);
  readonly bandPowers: Float64Array[] = [];
  /** Complex: each band, and what the tone adds to that. The bands add up to 1. */
  readonly bands: StaticArray<v128>[] = [];
  readonly toneChanges: StaticArray<v128>[] = [];
  hasTone: boolean = false;
  /** These have two lanes: before the tone, and after it. The first is K-weighting. */
  readonly wetLoudness: StaticArray<v128> = new StaticArray<v128>(CENTRES);
  /** What a harmonic that the curve makes is worth: K-weighted after the inverse shelves, and 0 above half the rate. */
  readonly harmonicLoudness: StaticArray<v128> = new StaticArray<v128>(CENTRES);
  private readonly emphases: Float64Array[] = [];
  private readonly tunings: Float64Array = new Float64Array(CENTRES);
  private readonly tone: ToneResponse = new ToneResponse();
  private audibleCentres: i32 = 0;

  constructor(
    private readonly sampleRate: f64,
    shelves: Shelves[],
  ) {
    const weighting = new KWeighting(sampleRate);
    for (let band = 0; band < BANDS; band++) {
      this.bandPowers.push(new Float64Array(RANGES));
      this.bands.push(new StaticArray<v128>(RANGES));
      this.toneChanges.push(new StaticArray<v128>(RANGES));
    }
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
    this.emphasis = this.emphases[p.focus];
    this.hasTone = hasTone(p);
    if (this.hasTone) this.tone.configure(p, this.sampleRate);
    const lower = tuningOf(p.splitLow, this.sampleRate);
    const upper = tuningOf(p.splitHigh, this.sampleRate);
    for (let k = 0; k < CENTRES; k++) {
      const tuning = this.tunings[k];
      const tone = this.hasTone ? this.tone.at(tuning) : complex(1);
      this.wetLoudness[k] = scaled(f64x2(1, powerOf(tone)), this.loudness[k]);
      if (k < this.audibleCentres)
        this.harmonicLoudness[k] = scaled(this.wetLoudness[k], 1 / this.emphasis[k]);
      if (k >= RANGES) continue;
      const low = p.split ? lowpassAt(p.crossover, tuning / lower) : complex(0);
      const rest = minus(complex(1), low);
      const mid = p.split ? times(rest, lowpassAt(p.crossover, tuning / upper)) : rest;
      this.setBand(BandName.low, k, low, tone);
      this.setBand(BandName.mid, k, mid, tone);
      this.setBand(BandName.high, k, minus(rest, mid), tone);
    }
  }

  private setBand(band: BandName, k: i32, response: v128, tone: v128): void {
    this.bands[band][k] = response;
    this.bandPowers[band][k] = powerOf(response);
    this.toneChanges[band][k] = times(response, minus(tone, complex(1)));
  }
}
