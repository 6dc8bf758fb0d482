import { Link, Parameters } from '../../generated/parameters';
import { LinkedFollowers } from '../../portable/linked-followers';
import { CHUNK_FRAMES } from '../../portable/timing';
import { Context } from '../core/context';
import { BAND_SLOWNESS, Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { bounded, finite } from '../core/safe-range';
import { Bus, partnerOf, Track } from '../core/track';
import { add, loaded, mul } from '../core/vector';
import { isMidSide } from '../saturator/mid-side';

/** The detector as a stage of the engine, with times that glide. */
export class Detection {
  /** The key after its high-pass. */
  readonly key: Bus;
  /** One for each channel of the audio, which goes round the key's channels if it has more. */
  readonly envelopes: Bus;
  readonly attackMs: Glide;
  readonly releaseMs: Glide;
  /** On the key: the calibration, or for a sidechain the key gain. */
  readonly gain: Glide;
  private readonly followers: LinkedFollowers;
  private readonly attacks: Float32Array = new Float32Array(CHUNK_FRAMES);
  private readonly releases: Float32Array = new Float32Array(CHUNK_FRAMES);

  constructor(context: Context, keyChannels: i32) {
    this.key = context.delayLines(keyChannels);
    this.envelopes = new StaticArray<Track>(context.channels);
    this.attackMs = context.glide(Slope.ratio);
    this.releaseMs = context.glide(Slope.ratio);
    this.gain = context.glide(Slope.ratio);
    this.followers = new LinkedFollowers(context.sampleRate, keyChannels);
  }

  get isAtRest(): boolean {
    return this.followers.value === 0;
  }

  envelopeOf(keyChannel: i32): Track {
    return Track.of(this.followers.envelopeOf(keyChannel));
  }

  configure(p: Parameters, keyGainDb: f64): void {
    this.gain.setTarget(dbToGain(keyGainDb), BAND_SLOWNESS);
    this.attackMs.setTarget(p.attack);
    this.releaseMs.setTarget(p.release);
    this.followers.setMode(p.detector);
    // Left's and right's own envelopes would mean nothing to the middle and the side.
    this.followers.setLink(p.link === Link.off && isMidSide(p, this.envelopes.length) ? Link.max : p.link);
    this.followers.setHighpass(p.detectorHighpass);
  }

  reset(): void {
    // From the tracks, so that a time is the same number whether it was glided to or started at.
    this.followers.setTimes(this.attackMs.track.at(0), this.releaseMs.track.at(0));
    this.followers.reset();
  }

  /** Takes a chunk of the caller's sidechain as the source of `process`. */
  take(sidechain: Bus, offset: i32, frames: i32): Bus {
    for (let c = 0; c < this.key.length; c++) {
      const from = sidechain[c].from(offset);
      const key = this.key[c];
      for (let i = 0; i < frames; i += 4) key.setFour(i, bounded(finite(from.four(i))));
    }
    return this.key;
  }

  /** `source` is finite and bounded. The key goes round it if it has more channels. */
  process(source: Bus, frames: i32): void {
    const followers = this.followers;
    const key = this.key;
    if (followers.isPlainStereoMean && this.gain.isUnity) this.averageStereo(source, frames);
    else this.filterAndCombine(source, frames);
    followers.follow(
      frames,
      timesOf(this.attackMs, this.attacks, frames),
      timesOf(this.releaseMs, this.releases, frames),
    );
    for (let c = 0; c < this.envelopes.length; c++) this.envelopes[c] = this.envelopeOf(c % key.length);
  }

  /** The usual case, in one pass. */
  private averageStereo(source: Bus, frames: i32): void {
    const left = source[0];
    const right = partnerOf(source, 0);
    const leftKey = this.key[0];
    const rightKey = this.key[1];
    const mean = Track.of(this.followers.combined);
    const half = loaded(0.5);
    for (let i = 0; i < frames; i += 4) {
      const l = left.four(i);
      const r = right.four(i);
      leftKey.setFour(i, l);
      rightKey.setFour(i, r);
      mean.setFour(i, add(mul(half, l), mul(half, r)));
    }
  }

  private filterAndCombine(source: Bus, frames: i32): void {
    const followers = this.followers;
    for (let c = 0; c < this.key.length; c++) {
      const from = source[c % source.length];
      const key = Track.of(followers.keys[c]);
      for (let i = 0; i < frames; i += 4) key.setFour(i, bounded(mul(from.four(i), this.gain.track.four(i))));
    }
    followers.filter(frames);
    followers.combine(frames);
    for (let c = 0; c < this.key.length; c++) this.key[c].copy(Track.of(followers.keys[c]), frames);
  }
}

/** A time for each frame while it glides, and else none. */
function timesOf(glide: Glide, times: Float32Array, frames: i32): Float32Array | null {
  if (!glide.isMoving) return null;
  Track.of(times).copy(glide.track, frames);
  return times;
}
