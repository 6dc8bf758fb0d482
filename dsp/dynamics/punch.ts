import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import type { Address } from '../kernels/kernels.js';
import type { Doubles, Track } from '../kernels/workspace.js';
import { PeakWindow } from './peak-window.js';

/** Longer than half a cycle of the lowest bass note, which so has no ripple. */
const HOLD_MS = 20;
const LAG_MS = 15;
const RING_MS = 250;
const SMOOTHING_MS = 0.2;

/** A transient shaper, linked across channels, with no latency. With both amounts at 0 it does not run. */
export class Punch {
  private readonly punch: Glide;
  private readonly sustain: Glide;
  private readonly window: PeakWindow;
  private readonly onsets: Track;
  private readonly tails: Track;
  private readonly poles: Address;
  /** p, lagging and ringing, a gap, and then both smoothed gains. */
  private readonly state: Doubles;
  private readonly holdFrames: number;
  private unheardFrames = 0;

  constructor(private readonly context: Context) {
    const { workspace, sampleRate } = context;
    this.punch = context.glide((p) => p.punch / 100);
    this.sustain = context.glide((p) => p.sustain / 100);
    this.holdFrames = Math.round((HOLD_MS * sampleRate) / 1000);
    this.window = new PeakWindow(workspace, this.holdFrames);
    [this.onsets, this.tails] = context.tracks(2);
    this.poles = workspace.doubles(
      [HOLD_MS, LAG_MS, RING_MS, SMOOTHING_MS].map((ms) => Math.exp(-1000 / (ms * sampleRate))),
    ).address;
    this.state = workspace.doubles([0, 0, 0, 0, 0, 0]);
  }

  /** Switched on in the middle of a sound, it must not take that for a hit. */
  configure(): void {
    if (this.punch.value !== 0 || this.sustain.value !== 0) return;
    this.reset();
    this.unheardFrames = this.holdFrames;
  }

  reset(): void {
    this.window.clear();
    this.state.values.fill(0);
    this.unheardFrames = 0;
  }

  /** Changes `signal` in place. */
  process(signal: readonly Track[], frames: number): void {
    const { punch, sustain, onsets, tails, poles, state } = this;
    if (punch.isOff && sustain.isOff) return;
    const { kernels } = this.context;
    onsets.samples.fill(0);
    for (let c = 0; c < signal.length; c++) kernels.raiseTo(onsets.address, signal[c].address, frames);
    this.window.process(onsets, frames);
    kernels.findTransients(onsets.address, tails.address, poles, state.address, this.unheardFrames, frames);
    kernels.shapeTransients(
      onsets.address,
      tails.address,
      punch.address,
      sustain.address,
      poles + 24,
      state.address + 32,
      frames,
    );
    for (let c = 0; c < signal.length; c++)
      kernels.amplify(signal[c].address, signal[c].address, onsets.address, frames);
    this.unheardFrames = Math.max(0, this.unheardFrames - frames);
  }
}
