import { glideFrames } from '../core/audio.js';
import type { Context } from '../stage/context.js';
import type { Address } from '../kernels/kernels.js';
import { delayedBy, type FilterState, type Track } from '../kernels/workspace.js';
import type { Modulation } from '../modulation/modulation.js';
import { DEFAULT_PARAMETERS } from '../parameters/index.js';
import { Lane, type Voicing } from './lane.js';

/** The y² term at a warmth of 100 %. */
export const WARMTH_DEPTH = 0.22;
const DC_BLOCKER_HZ = 3;
/** A fresh lane runs unheard until its filters are full, which takes twice the longest latency. */
const WARM_UP_FRAMES = 128;

/**
 * The wet signal. Style, focus and oversampling cannot glide, so a change starts a second lane and crossfades to it.
 * The latency may differ between the two, and `aligned` gives other signals the same crossfade.
 */
export class Saturator {
  readonly wet: readonly Track[];
  private playing: Lane;
  private incoming: Lane;
  private wanted: Voicing = DEFAULT_PARAMETERS;
  private isSwitching = false;
  private switchPosition = 0;
  private readonly switchFrames: number;
  private readonly fade: Address;
  private readonly dcPole: Address;
  private readonly dcState: FilterState;

  constructor(
    private readonly context: Context,
    modulation: Modulation,
  ) {
    const warmth = context.glide((p) => (WARMTH_DEPTH * p.warmth) / 100);
    this.playing = new Lane(context, modulation, warmth);
    this.incoming = new Lane(context, modulation, warmth);
    this.wet = context.tracks();
    this.switchFrames = glideFrames(context.sampleRate);
    this.fade = context.workspace.track().address;
    this.dcPole = context.workspace.doubles([
      Math.exp((-2 * Math.PI * DC_BLOCKER_HZ) / context.sampleRate),
    ]).address;
    this.dcState = context.filterState(2);
  }

  configure(voicing: Voicing): void {
    this.wanted = voicing;
  }

  reset(): void {
    this.isSwitching = false;
    this.playing.start(this.wanted);
  }

  /** Switches begin and end here, and one that arrives during another waits its turn. */
  tick(): void {
    if (this.isSwitching && this.switchPosition >= this.switchFrames) {
      const finished = this.playing;
      this.playing = this.incoming;
      this.incoming = finished;
      this.isSwitching = false;
    }
    if (!this.isSwitching && !this.playing.has(this.wanted)) {
      this.incoming.start(this.wanted);
      this.switchPosition = -WARM_UP_FRAMES;
      this.isSwitching = true;
    }
  }

  process(input: readonly Track[], frames: number): void {
    const { kernels } = this.context;
    this.playing.process(input, frames);
    if (this.isSwitching) {
      this.incoming.process(input, frames);
      kernels.fadeIn(this.fade, this.switchPosition, this.switchFrames, frames);
      this.switchPosition += frames;
    }
    const { wet } = this;
    const shaped = this.playing.output;
    for (let c = 0; this.isSwitching && c < wet.length; c++) {
      kernels.crossfade(
        shaped[c].address,
        shaped[c].address,
        this.incoming.output[c].address,
        this.fade,
        frames,
      );
    }
    // Two channels take no longer than one. An odd one out is paired with itself.
    for (let a = 0; a < wet.length; a += 2) {
      const b = Math.min(a + 1, wet.length - 1);
      kernels.dcBlockPair(
        wet[a].address,
        wet[b].address,
        shaped[a].address,
        shaped[b].address,
        this.dcPole,
        this.dcState.addresses[a],
        frames,
      );
    }
  }

  /** The address of a delay line's signal, in time with `wet`. `scratch` is used only during a switch. */
  aligned(line: Track, scratch: Track, frames: number): Address {
    const present = delayedBy(line.address, this.playing.latencyFrames);
    if (!this.isSwitching) return present;
    this.context.kernels.crossfade(
      scratch.address,
      present,
      delayedBy(line.address, this.incoming.latencyFrames),
      this.fade,
      frames,
    );
    return scratch.address;
  }
}
