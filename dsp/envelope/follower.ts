import { ChannelFollower, type FollowerOptions } from './channel-follower.js';
import type { DetectorMode } from './modes.js';

export type { DetectorMode, FollowerOptions };

/** Milliseconds: one number, or as with an AudioParam an array of one value or of one for each sample. */
export type Time = number | ArrayLike<number>;

export interface EnvelopeSnapshot {
  /** Milliseconds. */
  attack: number;
  /** Milliseconds. */
  release: number;
  /** Held to the range 0 to 1. */
  envelope: number;
}

/**
 * Follows the level of one channel, with no latency. State is double precision.
 * Only the constructor, `snapshot`, and `process` without an output array allocate.
 */
export class EnvelopeFollower {
  readonly sampleRate: number;
  private readonly channel: ChannelFollower;
  private readonly oneSample = new Float32Array(1);

  constructor(options: FollowerOptions) {
    this.channel = new ChannelFollower(options);
    this.sampleRate = options.sampleRate;
  }

  /** The latest envelope. It is never negative, and exceeds 1 if the input does. */
  get value(): number {
    return this.channel.value;
  }

  get attack(): number {
    return this.channel.attack;
  }

  set attack(ms: number) {
    this.channel.attack = ms;
  }

  get release(): number {
    return this.channel.release;
  }

  set release(ms: number) {
    this.channel.release = ms;
  }

  get mode(): DetectorMode {
    return this.channel.mode;
  }

  set mode(mode: DetectorMode) {
    this.channel.mode = mode;
  }

  /** Takes one sample and returns the envelope. */
  processSample(sample: number): number {
    this.oneSample[0] = sample;
    this.channel.process(this.oneSample, this.oneSample, 1);
    return this.channel.value;
  }

  /** Writes the envelope of `input` to `output` and returns it. Times given here stay in force afterwards. */
  process(
    input: ArrayLike<number>,
    output: Float32Array = new Float32Array(input.length),
    attack?: Time,
    release?: Time,
  ): Float32Array {
    if (output.length !== input.length) {
      throw new RangeError(`output has ${output.length} samples, but input has ${input.length}`);
    }
    if (output === input)
      throw new RangeError('output must be another array, since the input is never modified');
    const attacks = perSample('attack', attack, input.length);
    const releases = perSample('release', release, input.length);
    if (typeof attack === 'number' && attack !== this.attack) this.attack = attack;
    if (typeof release === 'number' && release !== this.release) this.release = release;
    this.channel.process(input, output, input.length, attacks, releases);
    return output;
  }

  reset(): void {
    this.channel.reset();
  }

  snapshot(): EnvelopeSnapshot {
    return { attack: this.attack, release: this.release, envelope: Math.min(1, this.value) };
  }
}

function perSample(name: string, time: Time | undefined, frames: number): ArrayLike<number> | undefined {
  if (time === undefined || typeof time === 'number') return undefined;
  if (time.length === 1 || time.length === frames) return time;
  throw new RangeError(
    `${name} has ${time.length} values; it needs 1, or one for each of the ${frames} samples`,
  );
}
