import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import type { FilterState, Track } from '../kernels/workspace.js';

/** A resonant low-pass whose cutoff the envelope sets for each frame. At 0 % it does not run. */
export class Wah {
  private readonly blend: Glide;
  private readonly lowAngle: Glide;
  private readonly highAngle: Glide;
  private readonly damping: Glide;
  private readonly state: FilterState;

  constructor(private readonly context: Context) {
    const radiansPerHz = Math.PI / context.sampleRate;
    this.blend = context.glide((p) => p.wah / 100);
    this.lowAngle = context.glide((p) => radiansPerHz * p.wahLow, 'ratio');
    this.highAngle = context.glide((p) => radiansPerHz * p.wahHigh, 'ratio');
    this.damping = context.glide((p) => 1 / p.wahQ, 'ratio');
    this.state = context.filterState(2);
  }

  /** A filter that was off starts from silence, and not from where it stopped. */
  configure(): void {
    if (this.blend.value === 0) this.state.clear();
  }

  /** Changes `signal` in place. */
  process(signal: readonly Track[], amount: readonly Track[], frames: number): void {
    const { blend, lowAngle, highAngle, damping, state } = this;
    if (blend.isOff) return;
    for (let c = 0; c < signal.length; c++) {
      this.context.kernels.wah(
        signal[c].address,
        amount[c].address,
        lowAngle.address,
        highAngle.address,
        damping.address,
        blend.address,
        state.addresses[c],
        frames,
      );
    }
  }
}
