import {
  checkChannels,
  checkPlanes,
  checkSampleRate,
  copyFrames,
  finiteOrZero,
  type Planes,
} from '../core/audio.js';
import { checkParameter, PARAMETERS, type ParameterValues } from '../parameters/index.js';
import { LinkedFollowers } from '../portable/linked-followers.js';
import { CHUNK_FRAMES } from '../portable/timing.js';
import type { DetectorMode, EnvelopeSnapshot, FollowerOptions } from './follower.js';

export type Link = ParameterValues['link'];

export interface DetectorOptions extends FollowerOptions {
  /** Default 2. */
  channels?: number;
  /** Default `sum`. */
  link?: Link;
  /** Hertz, from 20 to 500, or 0 for none. Default 0. */
  highpass?: number;
}

const [MODES, LINKS] = [PARAMETERS.detector.choices, PARAMETERS.link.choices];

/** The whole detector: high-pass, channel link and envelope followers. Only the constructor and `snapshot` allocate. */
export class Detector {
  readonly channels: number;
  private readonly followers: LinkedFollowers;

  constructor({
    sampleRate,
    channels = 2,
    link = PARAMETERS.link.default,
    highpass = 0,
    mode = PARAMETERS.detector.default,
    attack = PARAMETERS.attack.default,
    release = PARAMETERS.release.default,
  }: DetectorOptions) {
    checkChannels('channels', channels);
    checkSampleRate(sampleRate);
    this.channels = channels;
    this.followers = new LinkedFollowers(sampleRate, channels);
    Object.assign(this, { mode, attack, release, link, highpass });
    this.reset();
  }

  /** The latest envelope; of the loudest channel when they are not linked. */
  get value(): number {
    return this.followers.value;
  }

  get attack(): number {
    return this.followers.followers[0].attackMs;
  }

  set attack(ms: number) {
    this.followers.setTimes(checkParameter('attack', ms), this.release);
  }

  get release(): number {
    return this.followers.followers[0].releaseMs;
  }

  set release(ms: number) {
    this.followers.setTimes(this.attack, checkParameter('release', ms));
  }

  get mode(): DetectorMode {
    return MODES[this.followers.followers[0].mode];
  }

  set mode(mode: DetectorMode) {
    this.followers.setMode(MODES.indexOf(checkParameter('detector', mode)));
  }

  get link(): Link {
    return LINKS[this.followers.link];
  }

  set link(link: Link) {
    this.followers.setLink(LINKS.indexOf(checkParameter('link', link)));
  }

  get highpass(): number {
    return this.followers.filters[0].cutoffHz;
  }

  set highpass(hz: number) {
    this.followers.setHighpass(checkParameter('detectorHighpass', hz));
  }

  /** Writes an envelope for each channel of `input`. Linked channels all get the same one. */
  process(input: Planes, envelopes: Planes): void {
    const frames = input.length > 0 ? input[0].length : 0;
    checkPlanes('input', input, this.channels, frames);
    checkPlanes('envelopes', envelopes, this.channels, frames);
    for (let offset = 0; offset < frames; offset += CHUNK_FRAMES) {
      const length = Math.min(CHUNK_FRAMES, frames - offset);
      if (this.followers.isPlainStereoMean) this.averageStereo(input, offset, length);
      else this.filterAndCombine(input, offset, length);
      this.followers.follow(length, null, null);
      for (let c = 0; c < this.channels; c++)
        copyFrames(this.followers.envelopeOf(c), 0, envelopes[c], offset, length);
    }
  }

  reset(): void {
    this.followers.reset();
  }

  snapshot(): EnvelopeSnapshot {
    return { attack: this.attack, release: this.release, envelope: Math.min(1, this.value) };
  }

  /** The usual case, in one pass where the general way takes five. */
  private averageStereo(input: Planes, offset: number, frames: number): void {
    const left = input[0];
    const right = input[1];
    const { combined } = this.followers;
    for (let i = 0, at = offset; i < frames; i++, at++) {
      const sum = left[at] + right[at];
      combined[i] = 0.5 * (Number.isFinite(sum) ? sum : finiteOrZero(left[at]) + finiteOrZero(right[at]));
    }
  }

  private filterAndCombine(input: Planes, offset: number, frames: number): void {
    for (let c = 0; c < this.channels; c++) {
      const key = this.followers.keys[c];
      for (let i = 0; i < frames; i++) key[i] = finiteOrZero(input[c][offset + i]);
    }
    this.followers.filter(frames);
    this.followers.combine(frames);
  }
}
