import { HISTORY_FRAMES } from '../core/context';
import { audible } from '../core/safe-range';
import { Track } from '../core/track';
import { LINE_FRAMES, Plan } from './plan';

/** One channel, up and down the filters of a plan. */
export class Oversampler {
  private readonly memory: Track;

  /** It has room for any plan up to this one's factor. */
  constructor(private plan: Plan) {
    this.memory = Track.create(plan.histories.length * LINE_FRAMES);
  }

  /** Starts afresh from silence. */
  start(plan: Plan): void {
    this.plan = plan;
    for (let line = 0; line < plan.histories.length; line++)
      this.memory.from(line * LINE_FRAMES).fill(0, HISTORY_FRAMES);
  }

  /** Filled by `upsample`. */
  upsampled(phase: i32): Track {
    return this.memory.from(this.plan.upsampled[phase]);
  }

  /** Read by `downsample`. */
  processed(phase: i32): Track {
    return this.memory.from(this.plan.processed[phase]);
  }

  upsample(source: Track, frames: i32): void {
    const input = this.memory.from(this.plan.input);
    for (let i = 0; i < frames; i += 4) input.setFour(i, audible(source.four(i)));
    const filters = this.plan.up;
    for (let n = 0; n < filters.length; n++) filters[n].process(this.memory, frames);
  }

  /** The result may be changed in place, and lasts until the next chunk. */
  downsample(frames: i32): Track {
    const filters = this.plan.down;
    for (let n = 0; n < filters.length; n++) filters[n].process(this.memory, frames);
    return this.memory.from(this.plan.output);
  }

  endChunk(frames: i32): void {
    const histories = this.plan.histories;
    for (let line = 0; line < histories.length; line++)
      this.memory.from(line * LINE_FRAMES + HISTORY_FRAMES).keepHistory(histories[line], frames);
  }
}
