import type { Context } from '../stage/context.js';
import { BAND_SLOWNESS, type Glide } from '../stage/glide.js';
import type { Address } from '../kernels/kernels.js';
import type { FilterState, Track } from '../kernels/workspace.js';

/** Five sections of two doubles. */
const STATE_DOUBLES = 10;

/** Fourth-order Linkwitz-Riley crossovers, with the low band all-passed at the upper one. The bands add up to an all-pass. */
export class Crossover {
  readonly low: readonly Track[];
  readonly mid: readonly Track[];
  readonly high: readonly Track[];
  private readonly lowTuning: Glide;
  private readonly highTuning: Glide;
  private readonly state: FilterState;
  /** For each pair of channels, the kernel's list of tracks. An odd one out is paired with itself. */
  private readonly pairs: Address[] = [];

  constructor(private readonly context: Context) {
    const { workspace, sampleRate, channels } = context;
    const tuningOf = (hz: number) => Math.tan(Math.PI * Math.min(hz / sampleRate, 0.45));
    this.lowTuning = context.glide((p) => tuningOf(p.splitLow), 'ratio', BAND_SLOWNESS);
    this.highTuning = context.glide((p) => tuningOf(p.splitHigh), 'ratio', BAND_SLOWNESS);
    this.low = context.delayLines();
    this.mid = context.tracks();
    this.high = context.delayLines();
    this.state = context.filterState(STATE_DOUBLES);
    for (let a = 0; a < channels; a += 2) {
      const both = (tracks: readonly Track[]) => [
        tracks[a].address,
        tracks[Math.min(a + 1, channels - 1)].address,
      ];
      const list = new Uint32Array(workspace.buffer, workspace.reserve(32), 8);
      list.set([this.mid, this.low, this.mid, this.high].flatMap(both));
      this.pairs.push(list.byteOffset);
    }
  }

  /** `share` fades the input in, so that filters which start from rest do not ring. */
  process(input: readonly Track[], share: Glide, frames: number): void {
    const { pairs, lowTuning, highTuning, state, mid } = this;
    for (let c = 0; c < mid.length; c++)
      this.context.kernels.multiply(mid[c].address, input[c].address, share.address, frames);
    for (let pair = 0; pair < pairs.length; pair++)
      this.context.kernels.splitPair(
        pairs[pair],
        lowTuning.address,
        highTuning.address,
        state.addresses[2 * pair],
        frames,
      );
  }
}
