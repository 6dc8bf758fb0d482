import type { Address } from '../kernels/kernels.js';
import type { Track, Workspace } from '../kernels/workspace.js';

const HEADER_WORDS = 6;
const PIECES = 32;

/** The largest value of the last `frames`, or up to a piece more. It rises at once. */
export class PeakWindow {
  private readonly address: Address;
  private readonly state: Int32Array;

  constructor(
    private readonly workspace: Workspace,
    frames: number,
  ) {
    this.address = workspace.reserve(4 * (HEADER_WORDS + PIECES));
    this.state = new Int32Array(workspace.buffer, this.address, HEADER_WORDS + PIECES);
    const pieceFrames = Math.ceil(frames / PIECES);
    this.state.set([pieceFrames, Math.round(frames / pieceFrames)]);
  }

  /** Changes `track` in place. */
  process(track: Track, frames: number): void {
    this.workspace.kernels.holdLargest(track.address, this.address, frames);
  }

  clear(): void {
    this.state.fill(0, 2);
  }
}
