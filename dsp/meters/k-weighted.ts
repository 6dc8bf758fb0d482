import { CHUNK_FRAMES, copyFrames, type Planes } from '../core/audio.js';
import { kWeighting } from '../core/biquad.js';
import type { Address } from '../kernels/kernels.js';
import { FilterState, Workspace, type Doubles, type Track } from '../kernels/workspace.js';

/** BS.1770 leaves out the LFE and lifts the surrounds. Only six channels say which those are. */
const SURROUND_WEIGHTS = [1, 1, 1, 0, 1.41, 1.41];

/** Sums the squares of a stream, K-weighted and plain. */
export class KWeightedSum {
  private readonly workspace = new Workspace(65536);
  private readonly pair: Track[] = this.workspace.tracks(2);
  private readonly biquads: Address;
  private readonly state: FilterState;
  /** For each pair of channels: both weighted sums, then both plain ones. */
  private readonly sums: Doubles;

  constructor(
    sampleRate: number,
    private readonly channels: number,
  ) {
    const pairs = Math.ceil(channels / 2);
    this.biquads = this.workspace.doubles(kWeighting(sampleRate).flat()).address;
    this.state = new FilterState(this.workspace, pairs, 8);
    this.sums = this.workspace.doubles(new Array<number>(4 * pairs).fill(0));
  }

  add(planes: Planes, start: number, end: number): void {
    const { kernels } = this.workspace;
    const { pair } = this;
    for (let offset = start; offset < end; offset += CHUNK_FRAMES) {
      const frames = Math.min(CHUNK_FRAMES, end - offset);
      for (let c = 0; c < this.channels; c += 2) {
        for (let lane = 0; lane < 2 && c + lane < this.channels; lane++) {
          copyFrames(planes[c + lane], offset, pair[lane].samples, 0, frames);
          kernels.sanitize(pair[lane].address, frames);
        }
        kernels.kWeightedPower(
          this.sums.address + 16 * c,
          pair[0].address,
          pair[1].address,
          this.biquads,
          this.state.addresses[c / 2],
          frames,
        );
      }
      this.state.flushDenormals();
    }
  }

  /** The weighted sum over all channels. */
  get weighted(): number {
    let sum = 0;
    for (let c = 0; c < this.channels; c++)
      sum += this.sums.values[2 * c - (c % 2)] * (this.channels === 6 ? SURROUND_WEIGHTS[c] : 1);
    return sum;
  }

  /** The plain sum of the average channel. */
  get plain(): number {
    let sum = 0;
    for (let c = 0; c < this.channels; c++) sum += this.sums.values[2 * c - (c % 2) + 2];
    return sum / this.channels;
  }

  clear(): void {
    this.sums.values.fill(0);
  }
}
