import { checkSampleRate, glideFrames } from '../core/audio.js';
import { checkParameter, PARAMETERS } from '../parameters/index.js';
import { MODES, Tracker, type DetectorMode } from './modes.js';

export interface FollowerOptions {
  sampleRate: number;
  /** Default `rms`. */
  mode?: DetectorMode;
  /** Milliseconds, from 0.01 to 500. Default 100. */
  attack?: number;
  /** Milliseconds, from 1 to 10,000. Default 300. */
  release?: number;
}

const ATTACK = PARAMETERS.attack;
const RELEASE = PARAMETERS.release;
const AVERAGE_MS = 10;

/** The follower of one channel. It checks its settings, and trusts its blocks. State is double precision. */
export class ChannelFollower {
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

  reset(): void {
    this.envelope = 0;
    this.restartAt(0);
  }

  /** Sets the state as if `envelope` had been steady, and crossfades from the present output. */
  restartAt(envelope: number): void {
    const { tracker } = this;
    tracker.average1 = tracker.average2 = envelope * envelope;
    tracker.level = this.loop.followsPower ? envelope * envelope : envelope;
    tracker.heldPeak = envelope;
    this.fadeFrom = this.envelope;
    this.fadeFramesLeft = envelope > 0 ? this.fadeFrames : 0;
  }

  /** Takes over another follower's output, so that a later `restartAt` fades from there. */
  mirror(leader: ChannelFollower): void {
    this.envelope = leader.envelope;
    this.attackMs = leader.attackMs;
    this.releaseMs = leader.releaseMs;
    this.tracker.attackPole = leader.tracker.attackPole;
    this.tracker.releasePole = leader.tracker.releasePole;
  }

  /** Times are for each frame. It cuts the block wherever a time changes. */
  process(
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
