import { Focus } from '../../generated/parameters';
import { Biquad, BiquadPair } from '../core/biquad';
import { Track } from '../core/track';

const LOW_SHELF_HZ = 200.0;
const HIGH_SHELF_HZ = 4000.0;
const SHELF_DB = 6.0;

/** The two shelves that steer a range into the curve, or their inverse after it. */
export class Shelves {
  constructor(
    readonly low: Biquad,
    readonly high: Biquad,
  ) {}

  /** One for each focus. `sign` is −1 for the inverse. */
  static design(sign: f64, sampleRate: f64): Shelves[] {
    const all: Shelves[] = [];
    for (let focus = Focus.flat; focus <= Focus.high; focus++) {
      const db = focus === Focus.flat ? 0 : sign * SHELF_DB;
      const low = Biquad.shelf(true, focus === Focus.low ? db : -db, LOW_SHELF_HZ, sampleRate);
      all.push(
        new Shelves(low, Biquad.shelf(false, focus === Focus.high ? db : -db, HIGH_SHELF_HZ, sampleRate)),
      );
    }
    return all;
  }
}

export class FocusFilter {
  private readonly low: BiquadPair = new BiquadPair();
  private readonly high: BiquadPair = new BiquadPair();

  reset(): void {
    this.low.reset();
    this.high.reset();
  }

  tick(): void {
    this.low.tick();
    this.high.tick();
  }

  /** Two channels, in place. */
  process(a: Track, b: Track, shelves: Shelves, frames: i32): void {
    for (let i = 0; i < frames; i++)
      a.setPair(b, i, this.high.step(this.low.step(a.pair(b, i), shelves.low), shelves.high));
  }
}
