import { DEFAULTS, Detector, Id, MAXIMUMS, MINIMUMS } from '../generated/parameters';
import { glideFrames, poleFor } from './timing';

/** State below this becomes exactly 0, long before it would turn denormal. It is −200 dB as a power. */
const FLUSH_BELOW = 1e-20;
/** No 32-bit sample is larger, so one comparison catches NaN and infinity. */
const LARGEST_SAMPLE = 3.5e38;
const LARGEST_POWER = LARGEST_SAMPLE * LARGEST_SAMPLE;
const AVERAGE_MS = 10.0;

function magnitudeOf(sample: number): number {
  return Math.abs(sample) < LARGEST_SAMPLE ? Math.abs(sample) : 0;
}

function flushed(value: number): number {
  return value < FLUSH_BELOW ? 0 : value;
}

/**
 * One step towards `target`, with the attack pole upwards and the release pole downwards. The mean of the two
 * poles, and half their difference on |gap|, choose between them without a branch, which music would mispredict.
 */
function stepTowards(level: number, target: number, mean: number, take: number, spread: number): number {
  return flushed(mean * level + take * target + spread * Math.abs(level - target));
}

/** The envelope follower of one channel. Each mode has a loop of its own, since a test for every sample costs as much as the sums. */
export class Follower {
  envelope: number = 0;
  attackMs: number = DEFAULTS[Id.attack];
  releaseMs: number = DEFAULTS[Id.release];
  mode: Detector = Detector.rms;
  private attackPole: number = 0.5;
  private releasePole: number = 0.5;
  /** For `stepTowards`. As fields, since V8 would work them out again for every sample. */
  private meanPole: number = 0.5;
  private meanTake: number = 0.5;
  private poleSpread: number = 0.5;
  /** What is followed: a power in the RMS modes, and an amplitude in the others. */
  private level: number = 0;
  private average1: number = 0;
  private average2: number = 0;
  private heldPeak: number = 0;
  /** After a switch the output crossfades from where it was, since a fast attack alone would jump. */
  private fadeFrom: number = 0;
  private fadeFramesLeft: i32 = 0;
  private readonly fadeFrames: i32;
  private readonly averagePole: number;

  constructor(private readonly sampleRate: number) {
    this.fadeFrames = glideFrames(sampleRate);
    this.averagePole = poleFor(AVERAGE_MS, sampleRate);
    this.updatePoles();
  }

  setTimes(attackMs: number, releaseMs: number): void {
    this.attackMs = attackMs;
    this.releaseMs = releaseMs;
    this.updatePoles();
  }

  setMode(mode: Detector): void {
    if (mode === this.mode) return;
    this.mode = mode;
    this.updatePoles();
    this.restartAt(this.envelope);
  }

  reset(): void {
    this.envelope = 0;
    this.restartAt(0);
  }

  /** Sets the state as if `envelope` had been steady, and crossfades from the present output. */
  restartAt(envelope: number): void {
    this.average1 = this.average2 = envelope * envelope;
    this.level = this.followsPower ? envelope * envelope : envelope;
    this.heldPeak = envelope;
    this.fadeFrom = this.envelope;
    this.fadeFramesLeft = envelope > 0 ? this.fadeFrames : 0;
  }

  /** Takes over another follower's output, so that a later `restartAt` fades from there. */
  mirror(leader: Follower): void {
    this.envelope = leader.envelope;
    if (this.attackMs === leader.attackMs && this.releaseMs === leader.releaseMs) return;
    this.attackMs = leader.attackMs;
    this.releaseMs = leader.releaseMs;
    this.updatePoles();
  }

  /** Times are for each frame, as far as they go. The block is cut wherever one changes. */
  process(
    input: Float32Array,
    output: Float32Array,
    frames: i32,
    attacks: Float32Array | null,
    releases: Float32Array | null,
  ): void {
    const attackCount = attacks ? attacks.length : 0;
    const releaseCount = releases ? releases.length : 0;
    let start = 0;
    for (let i = 0; i < frames && (i < attackCount || i < releaseCount); i++) {
      let attackMs = this.attackMs;
      let releaseMs = this.releaseMs;
      // A NaN leaves the time as it was: the audio thread is no place to throw.
      if (attacks && i < attackCount && !Number.isNaN(attacks[i]))
        attackMs = Math.min(MAXIMUMS[Id.attack], Math.max(MINIMUMS[Id.attack], attacks[i]));
      if (releases && i < releaseCount && !Number.isNaN(releases[i]))
        releaseMs = Math.min(MAXIMUMS[Id.release], Math.max(MINIMUMS[Id.release], releases[i]));
      if (attackMs === this.attackMs && releaseMs === this.releaseMs) continue;
      this.follow(input, output, start, i);
      start = i;
      this.attackMs = attackMs;
      this.releaseMs = releaseMs;
      this.updatePoles();
    }
    this.follow(input, output, start, frames);
  }

  private get followsPower(): boolean {
    return this.mode === Detector.rms || this.mode === Detector.trueRms;
  }

  private updatePoles(): void {
    const sampleMs = 1000 / this.sampleRate;
    const isInstant =
      this.mode === Detector.peak && (this.attackMs <= MINIMUMS[Id.attack] || this.attackMs < sampleMs);
    this.attackPole = isInstant ? 0 : Math.exp(-sampleMs / this.attackMs);
    this.releasePole = Math.exp(-sampleMs / this.releaseMs);
    this.meanPole = (this.releasePole + this.attackPole) / 2;
    this.meanTake = 1 - this.meanPole;
    this.poleSpread = (this.releasePole - this.attackPole) / 2;
  }

  private follow(input: Float32Array, output: Float32Array, start: i32, end: i32): void {
    if (start === end) return;
    if (this.mode === Detector.rms) this.followRms(input, output, start, end);
    else if (this.mode === Detector.trueRms) this.followTrueRms(input, output, start, end);
    else if (this.mode === Detector.amplitude) this.followAmplitude(input, output, start, end);
    else this.followPeak(input, output, start, end);
    this.envelope = this.followsPower ? Math.sqrt(this.level) : this.level;
    for (let i = start; i < end && this.fadeFramesLeft > 0; i++) {
      const share = (--this.fadeFramesLeft as number) / this.fadeFrames;
      output[i] = (output[i] + (this.fadeFrom - output[i]) * share) as f32;
      if (i === end - 1) this.envelope = output[i];
    }
  }

  private followRms(input: Float32Array, output: Float32Array, start: i32, end: i32): void {
    const mean = this.meanPole;
    const take = this.meanTake;
    const spread = this.poleSpread;
    let level = this.level;
    for (let i = start; i < end; i++) {
      const power = (input[i] as number) * input[i];
      level = stepTowards(level, power < LARGEST_POWER ? power : 0, mean, take, spread);
      output[i] = Math.sqrt(level) as f32;
    }
    this.level = level;
  }

  private followTrueRms(input: Float32Array, output: Float32Array, start: i32, end: i32): void {
    const mean = this.meanPole;
    const take = this.meanTake;
    const spread = this.poleSpread;
    const keep = this.averagePole;
    let level = this.level;
    let average1 = this.average1;
    let average2 = this.average2;
    for (let i = start; i < end; i++) {
      const magnitude = magnitudeOf(input[i]);
      average1 = keep * average1 + (1 - keep) * magnitude * magnitude;
      average2 = keep * average2 + (1 - keep) * average1;
      if (average2 < FLUSH_BELOW && average1 < FLUSH_BELOW) average1 = average2 = 0;
      level = stepTowards(level, average2, mean, take, spread);
      output[i] = Math.sqrt(level) as f32;
    }
    this.level = level;
    this.average1 = average1;
    this.average2 = average2;
  }

  private followAmplitude(input: Float32Array, output: Float32Array, start: i32, end: i32): void {
    const mean = this.meanPole;
    const take = this.meanTake;
    const spread = this.poleSpread;
    let level = this.level;
    for (let i = start; i < end; i++) {
      level = stepTowards(level, magnitudeOf(input[i]), mean, take, spread);
      output[i] = level as f32;
    }
    this.level = level;
  }

  private followPeak(input: Float32Array, output: Float32Array, start: i32, end: i32): void {
    const attackPole = this.attackPole;
    const releasePole = this.releasePole;
    let level = this.level;
    let heldPeak = this.heldPeak;
    for (let i = start; i < end; i++) {
      const magnitude = magnitudeOf(input[i]);
      heldPeak *= releasePole;
      heldPeak = flushed(magnitude > heldPeak ? magnitude : heldPeak);
      level = flushed(heldPeak + attackPole * (level - heldPeak));
      output[i] = level as f32;
    }
    this.level = level;
    this.heldPeak = heldPeak;
  }
}
