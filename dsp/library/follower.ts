import { checkSampleRate } from '../core/audio.js';
import { checkParameter, PARAMETERS, type ParameterValues } from '../parameters/index.js';
import { Follower } from '../portable/follower.js';

export type DetectorMode = ParameterValues['detector'];

export interface FollowerOptions {
  sampleRate: number;
  /** Default `rms`. */
  mode?: DetectorMode;
  /** Milliseconds, from 0.01 to 500. Default 100. */
  attack?: number;
  /** Milliseconds, from 1 to 10,000. Default 300. */
  release?: number;
}

const MODES = PARAMETERS.detector.choices;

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
  private readonly channel: Follower;
  private readonly oneSample = new Float32Array(1);

  constructor({
    sampleRate,
    mode = PARAMETERS.detector.default,
    attack = PARAMETERS.attack.default,
    release = PARAMETERS.release.default,
  }: FollowerOptions) {
    checkSampleRate(sampleRate);
    this.sampleRate = sampleRate;
    this.channel = new Follower(sampleRate);
    this.mode = mode;
    this.attack = attack;
    this.release = release;
  }

  /** The latest envelope. It is never negative, and exceeds 1 if the input does. */
  get value(): number {
    return this.channel.envelope;
  }

  get attack(): number {
    return this.channel.attackMs;
  }

  set attack(ms: number) {
    this.channel.setTimes(checkParameter('attack', ms), this.release);
  }

  get release(): number {
    return this.channel.releaseMs;
  }

  set release(ms: number) {
    this.channel.setTimes(this.attack, checkParameter('release', ms));
  }

  get mode(): DetectorMode {
    return MODES[this.channel.mode];
  }

  set mode(mode: DetectorMode) {
    this.channel.setMode(MODES.indexOf(checkParameter('detector', mode)));
  }

  /** Takes one sample and returns the envelope. */
  processSample(sample: number): number {
    this.oneSample[0] = sample;
    this.channel.process(this.oneSample, this.oneSample, 1, null, null);
    return this.channel.envelope;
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
    // The follower only indexes its arrays, so any kind will do.
    this.channel.process(input as Float32Array, output, input.length, attacks, releases);
    return output;
  }

  reset(): void {
    this.channel.reset();
  }

  snapshot(): EnvelopeSnapshot {
    return { attack: this.attack, release: this.release, envelope: Math.min(1, this.value) };
  }
}

function perSample(name: string, time: Time | undefined, frames: number): Float32Array | null {
  if (time === undefined || typeof time === 'number') return null;
  if (time.length === 1 || time.length === frames) return time as Float32Array;
  throw new RangeError(
    `${name} has ${time.length} values; it needs 1, or one for each of the ${frames} samples`,
  );
}
