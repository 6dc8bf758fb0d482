import {
  checkChannels,
  CHUNK_FRAMES,
  copyFrames,
  createPlanes,
  glideFrames,
  type Planes,
} from '../core/audio.js';
import { checkParameter, PARAMETERS, type ParameterValues } from '../parameters/index.js';
import { ChannelFollower, type FollowerOptions } from './channel-follower.js';
import { KeyFilter } from './key-filter.js';
import { linkByLargest, linkByMean, linkStereoByMean } from './link.js';
import type { DetectorMode } from './modes.js';

export type Link = ParameterValues['link'];

export interface DetectorOptions extends FollowerOptions {
  /** Default 2. */
  channels?: number;
  /** Default `sum`. */
  link?: Link;
  /** Hertz, from 20 to 500, or 0 for none. Default 0. */
  highpass?: number;
}

/** High-pass, channel link and followers, a chunk at a time. It checks its settings, and trusts its chunks. */
export class LinkedFollowers {
  readonly channels: number;
  /** The latest chunk of the key, after the high-pass. The plain stereo mean does not fill it. */
  readonly heard: Planes;
  private readonly filters: KeyFilter[];
  private readonly followers: ChannelFollower[];
  private readonly linked = new Float32Array(CHUNK_FRAMES);
  private readonly envelope = new Float32Array(CHUNK_FRAMES);
  private currentLink: Link;
  private highpassHz = 0;
  /** Linked channels share one follower, except while their envelopes are still merging after a switch. */
  private mergeFramesLeft = 0;

  constructor({ channels = 2, link = PARAMETERS.link.default, highpass = 0, ...options }: DetectorOptions) {
    checkChannels('channels', channels);
    this.channels = channels;
    this.followers = Array.from({ length: channels }, () => new ChannelFollower(options));
    this.filters = this.followers.map(() => new KeyFilter(options.sampleRate));
    this.heard = createPlanes(channels, CHUNK_FRAMES);
    this.currentLink = checkParameter('link', link);
    this.highpass = highpass;
    this.reset();
  }

  /** The latest envelope; of the loudest channel when they are not linked. */
  get value(): number {
    let largest = 0;
    for (let c = 0; c < this.channels; c++) largest = Math.max(largest, this.followers[c].value);
    return largest;
  }

  get attack(): number {
    return this.followers[0].attack;
  }

  set attack(ms: number) {
    for (const follower of this.followers) follower.attack = ms;
  }

  get release(): number {
    return this.followers[0].release;
  }

  set release(ms: number) {
    for (const follower of this.followers) follower.release = ms;
  }

  get mode(): DetectorMode {
    return this.followers[0].mode;
  }

  set mode(mode: DetectorMode) {
    for (let c = 0; c < this.channels; c++) this.followers[c].mode = mode;
    if (this.mergeFramesLeft > 0) this.restartTogether();
  }

  get link(): Link {
    return this.currentLink;
  }

  set link(link: Link) {
    if (link === this.currentLink) return;
    this.currentLink = checkParameter('link', link);
    this.restartTogether();
  }

  get highpass(): number {
    return this.highpassHz;
  }

  set highpass(hz: number) {
    this.highpassHz = checkParameter('detectorHighpass', hz);
    for (let c = 0; c < this.channels; c++) this.filters[c].setCutoff(this.highpassHz);
  }

  /** The usual case: two channels, summed, with no high-pass and no switch under way. */
  get isPlainStereoMean(): boolean {
    return (
      this.channels === 2 &&
      this.currentLink === 'sum' &&
      !this.filters[0].isActive &&
      this.mergeFramesLeft === 0
    );
  }

  reset(): void {
    for (const filter of this.filters) filter.reset();
    for (const follower of this.followers) follower.reset();
    this.mergeFramesLeft = 0;
  }

  /** Up to `CHUNK_FRAMES` frames, with optional times for each of them. */
  process(
    input: Planes,
    envelopes: Planes,
    offset: number,
    frames: number,
    attacks?: Float32Array,
    releases?: Float32Array,
  ): void {
    const isLinked = this.currentLink !== 'off';
    if (this.isPlainStereoMean) {
      linkStereoByMean(input, offset, this.linked, frames);
    } else {
      for (let c = 0; c < this.channels; c++)
        this.filters[c].process(input[c], offset, this.heard[c], frames);
      if (this.currentLink === 'sum') linkByMean(this.heard, this.linked, frames);
      if (this.currentLink === 'max') linkByLargest(this.heard, this.linked, frames);
    }

    for (let c = 0; c < this.channels; c++) {
      const follower = this.followers[c];
      if (c > 0 && isLinked && this.mergeFramesLeft === 0) follower.mirror(this.followers[0]);
      else follower.process(isLinked ? this.linked : this.heard[c], this.envelope, frames, attacks, releases);
      copyFrames(this.envelope, 0, envelopes[c], offset, frames);
    }
    this.mergeFramesLeft = Math.max(0, this.mergeFramesLeft - frames);
  }

  /** In the usual case, for a caller that has a faster way to the mean. */
  followMean(
    mean: Float32Array,
    envelope: Float32Array,
    frames: number,
    attacks?: Float32Array,
    releases?: Float32Array,
  ): void {
    this.followers[0].process(mean, envelope, frames, attacks, releases);
    this.followers[1].mirror(this.followers[0]);
  }

  private restartTogether(): void {
    const envelope = this.value;
    for (let c = 0; c < this.channels; c++) this.followers[c].restartAt(envelope);
    this.mergeFramesLeft = glideFrames(this.followers[0].sampleRate);
  }
}
