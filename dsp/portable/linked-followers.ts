import { Detector, Link } from '../generated/parameters';
import { Follower } from './follower';
import { KeyFilter } from './key-filter';
import { CHUNK_FRAMES, glideFrames } from './timing';

/**
 * The whole detector, a chunk at a time: `filter`, `combine` and `follow`. The caller fills `keys` with finite samples, and
 * may fill `combined` itself where it has a faster way.
 */
export class LinkedFollowers {
  readonly keys: Float32Array[] = [];
  readonly combined: Float32Array = new Float32Array(CHUNK_FRAMES);
  readonly followers: Follower[] = [];
  readonly filters: KeyFilter[] = [];
  link: Link = Link.sum;
  private readonly envelopes: Float32Array[] = [];
  /** Linked channels share one follower, except while their envelopes are still merging after a switch. */
  private mergeFramesLeft: i32 = 0;
  private isShared: boolean = true;

  constructor(
    private readonly sampleRate: number,
    readonly channels: i32,
  ) {
    for (let c = 0; c < channels; c++) {
      this.keys.push(new Float32Array(CHUNK_FRAMES));
      this.envelopes.push(new Float32Array(CHUNK_FRAMES));
      this.followers.push(new Follower(sampleRate));
      this.filters.push(new KeyFilter(sampleRate));
    }
  }

  /** The latest envelope; of the loudest channel when they are not linked. */
  get value(): number {
    let largest = 0.0;
    for (let c = 0; c < this.channels; c++) largest = Math.max(largest, this.followers[c].envelope);
    return largest;
  }

  /** The usual case, in which `combined` is only the mean of two unfiltered channels. */
  get isPlainStereoMean(): boolean {
    return this.channels === 2 && this.link === Link.sum && !this.filters[0].isActive;
  }

  /** The latest chunk. */
  envelopeOf(channel: i32): Float32Array {
    return this.envelopes[this.isShared ? 0 : channel];
  }

  setTimes(attackMs: number, releaseMs: number): void {
    for (let c = 0; c < this.channels; c++) this.followers[c].setTimes(attackMs, releaseMs);
  }

  setMode(mode: Detector): void {
    for (let c = 0; c < this.channels; c++) this.followers[c].setMode(mode);
    if (this.mergeFramesLeft > 0) this.restartTogether();
  }

  setLink(link: Link): void {
    if (link === this.link) return;
    this.link = link;
    this.restartTogether();
  }

  setHighpass(hz: number): void {
    for (let c = 0; c < this.channels; c++) this.filters[c].setCutoff(hz);
  }

  reset(): void {
    for (let c = 0; c < this.channels; c++) {
      this.filters[c].reset();
      this.followers[c].reset();
    }
    this.mergeFramesLeft = 0;
  }

  filter(frames: i32): void {
    for (let c = 0; c < this.channels; c++) this.filters[c].process(this.keys[c], frames);
  }

  /** Makes one key of all channels: their mean, or their largest magnitude. */
  combine(frames: i32): void {
    if (this.link === Link.off) return;
    const combined = this.combined;
    const share = 1 / (this.channels as number);
    combined.fill(0);
    for (let c = 0; c < this.channels; c++) {
      const key = this.keys[c];
      if (this.link === Link.sum)
        for (let i = 0; i < frames; i++) combined[i] = (combined[i] + share * key[i]) as f32;
      else
        for (let i = 0; i < frames; i++) {
          // The larger of two numbers, without the branch that Math.max compiles to.
          const magnitude = Math.abs(key[i]);
          combined[i] = ((combined[i] + magnitude + Math.abs(combined[i] - magnitude)) / 2) as f32;
        }
    }
  }

  /** With optional times for each frame. */
  follow(frames: i32, attacks: Float32Array | null, releases: Float32Array | null): void {
    const isLinked = this.link !== Link.off;
    this.isShared = isLinked && this.mergeFramesLeft === 0;
    for (let c = 0; c < this.channels; c++) {
      const follower = this.followers[c];
      if (c > 0 && this.isShared) follower.mirror(this.followers[0]);
      else
        follower.process(
          isLinked ? this.combined : this.keys[c],
          this.envelopes[c],
          frames,
          attacks,
          releases,
        );
    }
    this.mergeFramesLeft = this.mergeFramesLeft > frames ? this.mergeFramesLeft - frames : 0;
  }

  private restartTogether(): void {
    const envelope = this.value;
    for (let c = 0; c < this.channels; c++) this.followers[c].restartAt(envelope);
    this.mergeFramesLeft = glideFrames(this.sampleRate);
  }
}
