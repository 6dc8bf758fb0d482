import { checkSampleRate, glideFrames } from '../core/audio.js';
import { checkParameter, PARAMETERS } from '../parameters/index.js';
import { MODES, Tracker, type DetectorMode } from './modes.js';

export type { DetectorMode };

/** Milliseconds: one number, or as with an AudioParam an array of one value or of one for each sample. */
export type Time = number | ArrayLike<number>;

export interface FollowerOptions {
  sampleRate: number;
  /** Default `rms`. */
  mode?: DetectorMode;
  /** Milliseconds, from 0.01 to 500. Default 100. */
  attack?: number;
  /** Milliseconds, from 1 to 10,000. Default 300. */
  release?: number;
}

export interface EnvelopeSnapshot {
  /** Milliseconds. */
  attack: number;
  /** Milliseconds. */
  release: number;
  /** Held to the range 0 to 1. */
  envelope: number;
}

const ATTACK = PARAMETERS.attack;
const RELEASE = PARAMETERS.release;
const AVERAGE_MS = 10;

/**
 * Follows the level of one channel, with no latency. State is double precision.
 * Only the constructor, `snapshot`, and `process` without an output array allocate.
 */
export class EnvelopeFollower {
  readonly sampleRate: number;
  private currentMode: DetectorMode;
  private attackMs = NaN;
  private releaseMs = NaN;
  private readonly tracker = new Tracker();
  private loop = MODES.rms;
  private envelope = 0;

  /** After a switch the output crossfades from where it was, since a fast attack alone would jump. */
  private fadeFrom = 0;
  private fadeFramesLeft = 0;
  private readonly fadeFrames: number;
  private readonly oneSample = new Float32Array(1);

  constructor({
    sampleRate,
    mode = PARAMETERS.detector.default,
    attack = ATTACK.default,
    release = RELEASE.default,
  }: FollowerOptions) {
    checkSampleRate(sampleRate);
    this.sampleRate = sampleRate;
    this.tracker.averagePole = Math.exp(-1000 / (AVERAGE_MS * sampleRate));
    this.fadeFrames = glideFrames(sampleRate);
    this.currentMode = checkParameter('detector', mode);
    this.loop = MODES[mode];
    this.attack = attack;
    this.release = release;
  }

  /** The latest envelope. It is never negative, and exceeds 1 if the input does. */
  get value(): number {
    return this.envelope;
  }

  get attack(): number {
    return this.attackMs;
  }

  set attack(ms: number) {
    this.attackMs = checkParameter('attack', ms);
    this.updatePoles();
  }

  get release(): number {
    return this.releaseMs;
  }

  set release(ms: number) {
    this.releaseMs = checkParameter('release', ms);
    this.updatePoles();
  }

  get mode(): DetectorMode {
    return this.currentMode;
  }

  set mode(mode: DetectorMode) {
    if (mode === this.currentMode) return;
    this.currentMode = checkParameter('detector', mode);
    this.loop = MODES[mode];
    this.updatePoles();
    this.restartAt(this.envelope);
  }

  /** Takes one sample and returns the envelope. */
  processSample(sample: number): number {
    this.oneSample[0] = sample;
    this.follow(this.oneSample, this.oneSample, 0, 1);
    return this.envelope;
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
    if (typeof attack === 'number' && attack !== this.attackMs) this.attack = attack;
    if (typeof release === 'number' && release !== this.releaseMs) this.release = release;
    this.processFrames(input, output, input.length, attacks, releases);
    return output;
  }

  reset(): void {
    this.envelope = 0;
    this.restartAt(0);
  }

  snapshot(): EnvelopeSnapshot {
    return { attack: this.attackMs, release: this.releaseMs, envelope: Math.min(1, this.envelope) };
  }

  /** @internal Sets the state as if `envelope` had been steady, and crossfades from the present output. */
  restartAt(envelope: number): void {
    const { tracker } = this;
    tracker.average1 = tracker.average2 = envelope * envelope;
    tracker.level = this.loop.followsPower ? envelope * envelope : envelope;
    tracker.heldPeak = envelope;
    this.fadeFrom = this.envelope;
    this.fadeFramesLeft = envelope > 0 ? this.fadeFrames : 0;
  }

  /** @internal Takes over another follower's output, so that a later `restartAt` fades from there. */
  mirror(leader: EnvelopeFollower): void {
    this.envelope = leader.envelope;
    this.attackMs = leader.attackMs;
    this.releaseMs = leader.releaseMs;
    this.tracker.attackPole = leader.tracker.attackPole;
    this.tracker.releasePole = leader.tracker.releasePole;
  }

  /** @internal `process` without its checks. It cuts the block wherever a time changes. */
  processFrames(
    input: ArrayLike<number>,
    output: Float32Array,
    frames: number,
    attacks?: ArrayLike<number>,
    releases?: ArrayLike<number>,
  ): void {
    let start = 0;
    const timedFrames = Math.min(frames, Math.max(attacks?.length ?? 0, releases?.length ?? 0));
    for (let i = 0; i < timedFrames; i++) {
      let attackMs = this.attackMs;
      let releaseMs = this.releaseMs;
      // A NaN leaves the time as it was: the audio thread is no place to throw.
      if (attacks && i < attacks.length && !Number.isNaN(attacks[i]))
        attackMs = Math.min(ATTACK.max, Math.max(ATTACK.min, attacks[i]));
      if (releases && i < releases.length && !Number.isNaN(releases[i]))
        releaseMs = Math.min(RELEASE.max, Math.max(RELEASE.min, releases[i]));
      if (attackMs === this.attackMs && releaseMs === this.releaseMs) continue;
      this.follow(input, output, start, i);
      start = i;
      this.attackMs = attackMs;
      this.releaseMs = releaseMs;
      this.updatePoles();
    }
    this.follow(input, output, start, frames);
  }

  private updatePoles(): void {
    const sampleMs = 1000 / this.sampleRate;
    const instant = this.currentMode === 'peak' && (this.attackMs <= ATTACK.min || this.attackMs < sampleMs);
    this.tracker.attackPole = instant ? 0 : Math.exp(-sampleMs / this.attackMs);
    this.tracker.releasePole = Math.exp(-sampleMs / this.releaseMs);
  }

  private follow(input: ArrayLike<number>, output: Float32Array, start: number, end: number): void {
    if (start === end) return;
    const { tracker, loop } = this;
    loop.run(tracker, input, output, start, end);
    this.envelope = loop.followsPower ? Math.sqrt(tracker.level) : tracker.level;
    for (let i = start; i < end && this.fadeFramesLeft > 0; i++) {
      output[i] += ((this.fadeFrom - output[i]) * --this.fadeFramesLeft) / this.fadeFrames;
      if (i === end - 1) this.envelope = output[i];
    }
  }
}

function perSample(name: string, time: Time | undefined, frames: number): ArrayLike<number> | undefined {
  if (time === undefined || typeof time === 'number') return undefined;
  if (time.length === 1 || time.length === frames) return time;
  throw new RangeError(
    `${name} has ${time.length} values; it needs 1, or one for each of the ${frames} samples`,
  );
}
