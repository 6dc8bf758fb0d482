import { checkSampleRate, glideFrames } from '../core/audio.js';
import { checkParameter, PARAMETERS, type ParameterValues } from '../parameters/index.js';

export type DetectorMode = ParameterValues['detector'];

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
/** State below this becomes exactly 0, long before it would turn denormal. It is −200 dB as a power. */
const FLUSH_BELOW = 1e-20;
/** No 32-bit sample is larger, so one comparison catches NaN and infinity. */
const LARGEST_SAMPLE = 3.5e38;

/**
 * Follows the level of one channel, with no latency. State is double precision.
 * Only the constructor, `snapshot`, and `process` without an output array allocate.
 */
export class EnvelopeFollower {
  readonly sampleRate: number;
  private currentMode: DetectorMode;
  private attackMs = NaN;
  private releaseMs = NaN;
  private attackPole = 0.5;
  private releasePole = 0.5;
  private readonly averagePole: number;

  /** The followed quantity: a power in the RMS modes, and an amplitude in the others. */
  private level = 0;
  private average1 = 0;
  private average2 = 0;
  private heldPeak = 0;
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
    this.averagePole = Math.exp(-1000 / (AVERAGE_MS * sampleRate));
    this.fadeFrames = glideFrames(sampleRate);
    this.currentMode = checkParameter('detector', mode);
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
    const power = envelope * envelope;
    this.level = this.currentMode === 'rms' || this.currentMode === 'true-rms' ? power : envelope;
    this.average1 = this.average2 = power;
    this.heldPeak = envelope;
    this.fadeFrom = this.envelope;
    this.fadeFramesLeft = envelope > 0 ? this.fadeFrames : 0;
  }

  /** @internal Takes over another follower's output, so that a later `restartAt` fades from there. */
  mirror(leader: EnvelopeFollower): void {
    this.envelope = leader.envelope;
    this.attackMs = leader.attackMs;
    this.releaseMs = leader.releaseMs;
    this.attackPole = leader.attackPole;
    this.releasePole = leader.releasePole;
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
    this.attackPole = instant ? 0 : Math.exp(-sampleMs / this.attackMs);
    this.releasePole = Math.exp(-sampleMs / this.releaseMs);
  }

  private follow(input: ArrayLike<number>, output: Float32Array, start: number, end: number): void {
    const { attackPole, releasePole, averagePole, fadeFrom, fadeFrames } = this;
    const isPeak = this.currentMode === 'peak';
    const isAveraged = this.currentMode === 'true-rms';
    const isPower = isAveraged || this.currentMode === 'rms';
    // pole · gap = meanPole · gap + poleSpread · |gap| picks attack or release without a branch,
    // which music would mispredict. In `peak` the hold does the release, and one pole smooths both ways.
    const fallPole = isPeak ? attackPole : releasePole;
    const meanPole = (fallPole + attackPole) / 2;
    const poleSpread = (fallPole - attackPole) / 2;
    let { level, average1, average2, heldPeak, envelope, fadeFramesLeft } = this;

    for (let i = start; i < end; i++) {
      let target = Math.abs(input[i]);
      if (!(target < LARGEST_SAMPLE)) target = 0;
      if (isPower) target *= target;
      if (isAveraged) {
        average1 = target + averagePole * (average1 - target);
        average2 = average1 + averagePole * (average2 - average1);
        if (average1 + average2 < FLUSH_BELOW) average1 = average2 = 0;
        target = average2;
      } else if (isPeak) {
        heldPeak *= releasePole;
        if (target > heldPeak) heldPeak = target;
        if (heldPeak < FLUSH_BELOW) heldPeak = 0;
        target = heldPeak;
      }
      const gap = level - target;
      level = target + meanPole * gap + poleSpread * Math.abs(gap);
      if (level < FLUSH_BELOW) level = 0;
      envelope = isPower ? Math.sqrt(level) : level;
      if (fadeFramesLeft > 0) envelope += ((fadeFrom - envelope) * --fadeFramesLeft) / fadeFrames;
      output[i] = envelope;
    }

    this.level = level;
    this.average1 = average1;
    this.average2 = average2;
    this.heldPeak = heldPeak;
    this.envelope = envelope;
    this.fadeFramesLeft = fadeFramesLeft;
  }
}

function perSample(name: string, time: Time | undefined, frames: number): ArrayLike<number> | undefined {
  if (time === undefined || typeof time === 'number') return undefined;
  if (time.length === 1 || time.length === frames) return time;
  throw new RangeError(
    `${name} has ${time.length} values; it needs 1, or one for each of the ${frames} samples`,
  );
}
