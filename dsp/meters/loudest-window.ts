import { toLufs } from './gating.js';

/** The loudest stretch of a fixed length so far, from the K-weighted energy of one slice of it after another. */
export class LoudestWindow {
  private readonly energies: Float64Array;
  private slices = 0;
  private loudest = 0;

  constructor(
    slices: number,
    private readonly frames: number,
  ) {
    this.energies = new Float64Array(slices);
  }

  /** −Infinity until a whole window has passed. */
  get lufs(): number {
    return toLufs(this.loudest / this.frames);
  }

  add(energy: number): void {
    const { energies } = this;
    energies[this.slices++ % energies.length] = energy;
    if (this.slices < energies.length) return;
    // Summed anew, since a running sum would keep the rounding error of the loudest passage.
    let sum = 0;
    for (let i = 0; i < energies.length; i++) sum += energies[i];
    this.loudest = Math.max(this.loudest, sum);
  }
}
