import { checkPlanes, CHUNK_FRAMES, type Planes } from '../core/audio.js';
import type { DetectorMode, EnvelopeSnapshot } from './follower.js';
import { LinkedFollowers, type DetectorOptions, type Link } from './linked-followers.js';

export type { DetectorOptions, Link };

/** The whole detector: high-pass, channel link and envelope followers. Only the constructor and `snapshot` allocate. */
export class Detector {
  readonly channels: number;
  private readonly followers: LinkedFollowers;

  constructor(options: DetectorOptions) {
    this.followers = new LinkedFollowers(options);
    this.channels = this.followers.channels;
  }

  /** The latest envelope; of the loudest channel when they are not linked. */
  get value(): number {
    return this.followers.value;
  }

  get attack(): number {
    return this.followers.attack;
  }

  set attack(ms: number) {
    this.followers.attack = ms;
  }

  get release(): number {
    return this.followers.release;
  }

  set release(ms: number) {
    this.followers.release = ms;
  }

  get mode(): DetectorMode {
    return this.followers.mode;
  }

  set mode(mode: DetectorMode) {
    this.followers.mode = mode;
  }

  get link(): Link {
    return this.followers.link;
  }

  set link(link: Link) {
    this.followers.link = link;
  }

  get highpass(): number {
    return this.followers.highpass;
  }

  set highpass(hz: number) {
    this.followers.highpass = hz;
  }

  /** Writes an envelope for each channel of `input`. Linked channels all get the same one. */
  process(input: Planes, envelopes: Planes): void {
    const frames = input.length > 0 ? input[0].length : 0;
    checkPlanes('input', input, this.channels, frames);
    checkPlanes('envelopes', envelopes, this.channels, frames);
    for (let offset = 0; offset < frames; offset += CHUNK_FRAMES) {
      this.followers.process(input, envelopes, offset, Math.min(CHUNK_FRAMES, frames - offset));
    }
  }

  reset(): void {
    this.followers.reset();
  }

  snapshot(): EnvelopeSnapshot {
    return { attack: this.attack, release: this.release, envelope: Math.min(1, this.value) };
  }
}
