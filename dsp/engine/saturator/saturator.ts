import { Parameters } from '../../generated/parameters';
import { glideFrames } from '../../portable/timing';
import { Context } from '../core/context';
import { Glide } from '../core/glide';
import { Rest } from '../core/rest';
import { Bus, createBus, isSilent, partnerOf, Track } from '../core/track';
import { Modulation } from '../modulation/modulation';
import { WARMTH_DEPTH } from './curve';
import { DcBlocker } from './dc-blocker';
import { Lane } from './lane';
import { Designs } from './voicing';

/** A fresh lane runs unheard until its filters are full, which takes twice the longest latency. */
const WARM_UP_FRAMES = 128;
/** With nothing going in or coming out for this long, the filters are empty. */
const REST_SECONDS = 0.1;

/**
 * The wet signal. Style, focus and oversampling cannot glide, so a change starts a second lane and crossfades to it.
 * The latency may differ between the two, and `aligned` gives other signals the same crossfade.
 */
export class Saturator {
  private playing: Lane;
  private incoming: Lane;
  private isSwitching: boolean = false;
  private switchPosition: i32 = 0;
  private readonly switchFrames: i32;
  private readonly warmth: Glide;
  private readonly fade: Track = Track.create();
  private readonly crossfaded: Track = Track.create();
  private readonly dcBlockers: DcBlocker[] = [];
  private readonly rest: Rest;
  private readonly silence: Bus;

  constructor(context: Context, designs: Designs, modulation: Modulation) {
    const warmth = context.glide();
    this.warmth = warmth;
    this.playing = new Lane(context.channels, designs, modulation, warmth);
    this.incoming = new Lane(context.channels, designs, modulation, warmth);
    this.rest = new Rest(REST_SECONDS, context.sampleRate);
    this.silence = createBus(context.channels);
    this.switchFrames = glideFrames(context.sampleRate);
    for (let c = 0; c < context.channels; c += 2) this.dcBlockers.push(new DcBlocker(context.sampleRate));
  }

  get isAtRest(): boolean {
    return this.rest.hasBegun && !this.isSwitching;
  }

  configure(p: Parameters): void {
    this.warmth.setTarget((WARMTH_DEPTH * p.warmth) / 100);
  }

  reset(p: Parameters): void {
    this.isSwitching = false;
    this.playing.start(p);
    for (let pair = 0; pair < this.dcBlockers.length; pair++) this.dcBlockers[pair].reset();
  }

  /** Switches begin and end here, and one that arrives during another waits its turn. */
  tick(p: Parameters): void {
    if (this.isSwitching && this.switchPosition >= this.switchFrames) {
      const finished = this.playing;
      this.playing = this.incoming;
      this.incoming = finished;
      this.isSwitching = false;
    }
    if (!this.isSwitching && !this.playing.voicing.has(p)) {
      this.incoming.start(p);
      this.switchPosition = -WARM_UP_FRAMES;
      this.isSwitching = true;
    }
    this.playing.tick();
    for (let pair = 0; pair < this.dcBlockers.length; pair++) this.dcBlockers[pair].tick();
  }

  process(input: Bus, frames: i32): Bus {
    const isInputSilent = isSilent(input, frames);
    if (isInputSilent && this.isAtRest) return this.silence;
    const wet = this.playing.output;
    this.playing.process(input, frames);
    if (this.isSwitching) this.fadeToIncoming(input, frames);
    for (let c = 0; c < wet.length; c += 2)
      this.dcBlockers[c >> 1].process(wet[c], partnerOf(wet, c), frames);
    this.rest.add(isInputSilent && isSilent(wet, frames), frames);
    return wet;
  }

  /** A delay line's signal, in time with the wet one. It lasts until the next call. */
  aligned(line: Track, frames: i32): Track {
    const present = line.delayed(this.playing.plan.latencyFrames);
    if (!this.isSwitching) return present;
    this.crossfaded.crossfade(present, line.delayed(this.incoming.plan.latencyFrames), this.fade, frames);
    return this.crossfaded;
  }

  private fadeToIncoming(input: Bus, frames: i32): void {
    const wet = this.playing.output;
    this.incoming.process(input, frames);
    this.switchPosition = this.fade.fillWithFade(this.switchPosition, this.switchFrames, frames);
    for (let c = 0; c < wet.length; c++) wet[c].crossfade(wet[c], this.incoming.output[c], this.fade, frames);
  }
}
