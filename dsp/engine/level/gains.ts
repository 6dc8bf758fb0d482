import { Id, Parameters, Solo } from '../../generated/parameters';
import { GAINS, TRIM } from '../../portable/profile';
import { CHUNK_FRAMES, glideFrames } from '../../portable/timing';
import { Context } from '../core/context';
import { BAND_SLOWNESS } from '../core/glide';
import { dbToGain, within } from '../core/math';
import { Bus, Track } from '../core/track';
import { Designs } from '../saturator/voicing';
import { ChannelGains } from './channel-gains';
import { ChannelLevel } from './channel-level';
import { GainSolver } from './gain-solver';
import { LoudnessModel } from './loudness-model';
import { Responses } from './responses';

/** The gains are never further behind a moving knob. */
const MAX_DELAY_SECONDS = 0.01;
/** At higher rates a block is too short for a whole solve, which is spread over one tick for each multiple of this. */
const RATE_A_SLICE = 32000.0;
/**
 * A hit heard alone asks for more gain than the music around it will. So a gain may lag by this share of its decibels on
 * the way up, and settles from there. On the way down it lags only by enough to smooth a steady beat.
 */
const MAX_RISE_LAG = 0.4;
const MAX_FALL_LAG_DB = 0.6;

/** These act before the signal is measured, or after the trim. */
const UNRELATED: Id[] = [
  Id.detector,
  Id.attack,
  Id.release,
  Id.detectorHighpass,
  Id.punch,
  Id.sustain,
  Id.wah,
  Id.wahLow,
  Id.wahHigh,
  Id.wahQ,
  Id.oversampling,
  Id.outputGain,
  Id.envGain,
  Id.listen,
  Id.bypass,
  Id.limiter,
  Id.ceiling,
  // `configure` is told the gain that the detector really has.
  Id.keyGain,
];

/** These glide slowly, and the gains must keep pace. */
function slowOnesHaveMoved(a: Parameters, b: Parameters): boolean {
  if (a.lowCut !== b.lowCut || a.highCut !== b.highCut) return true;
  const gainsDiffer = a.lowGain !== b.lowGain || a.midGain !== b.midGain || a.highGain !== b.highGain;
  return a.split && b.split && (gainsDiffer || a.splitLow !== b.splitLow || a.splitHigh !== b.splitHigh);
}

/** Keeps each channel's gains where its profile and the parameters want them, by solving at a control rate. */
export class Gains {
  readonly channels: ChannelGains[];
  /** The latest parameters, and those of the latest solve. */
  private readonly wanted: Parameters = new Parameters();
  private readonly solved: Parameters;
  private keyGainDb: f64 = 0;
  private readonly context: Context;
  private readonly solver: GainSolver;
  private readonly slices: i32;
  private readonly ticksASolve: i32;
  private ticksToWait: i32 = 0;
  private isOutdated: boolean = true;
  private trimSlowness: i32 = 1;
  private makeupSlowness: i32 = 1;
  /** How much of the way from the last gains to those being solved is left to settle. NaN leaves the offsets alone. */
  private lagShare: f64 = NaN;
  /** Until the glides from the last change have ended, the output does not show what the settings do. */
  private glidingFrames: i32 = 0;

  constructor(
    private readonly sampleRate: f64,
    channelCount: i32,
    levels: ChannelLevel[],
    designs: Designs,
  ) {
    const context = new Context(sampleRate, channelCount);
    const solved = new Parameters();
    const slices = max(1, (sampleRate / RATE_A_SLICE) as i32);
    const channels: ChannelGains[] = [];
    for (let c = 0; c < channelCount; c++) channels.push(new ChannelGains(context));
    this.context = context;
    this.channels = channels;
    this.solved = solved;
    this.solver = new GainSolver(
      new LoudnessModel(new Responses(sampleRate, designs.emphases), solved, channelCount),
      levels,
      channels,
    );
    this.slices = slices;
    this.ticksASolve = max(slices, (((MAX_DELAY_SECONDS * sampleRate) / CHUNK_FRAMES) as i32) - (slices - 1));
  }

  /** The profiles must not change while this is true. */
  get isSolving(): boolean {
    return this.solver.isBusy;
  }

  /** It allocates. */
  makeupsOf(band: i32): Bus {
    const makeups = new StaticArray<Track>(this.channels.length);
    for (let c = 0; c < makeups.length; c++) makeups[c] = this.channels[c].glides[band].track;
    return makeups;
  }

  clearOffsets(): void {
    for (let c = 0; c < this.channels.length; c++) this.channels[c].offsetsDb.fill(0);
  }

  configure(next: Parameters, keyGainDb: f64): void {
    const wanted = this.wanted.values;
    for (let i = 0; i < UNRELATED.length; i++) wanted[UNRELATED[i]] = next.values[UNRELATED[i]];
    const isSame = memory.compare(wanted.dataStart, next.values.dataStart, wanted.byteLength) === 0;
    if (isSame && keyGainDb === this.keyGainDb) return;
    this.keyGainDb = keyGainDb;
    wanted.set(next.values);
    this.isOutdated = true;
    this.glidingFrames = BAND_SLOWNESS * glideFrames(this.sampleRate);
  }

  /** The profiles have been replaced, so the gains are solved again before the next frame. */
  invalidate(): void {
    this.solver.isBusy = false;
    this.isOutdated = true;
    this.ticksToWait = 0;
  }

  /** Puts the gains where the profiles want them, with no glide. */
  jump(): void {
    this.takeParameters();
    this.solve(NaN, 1);
    this.glidingFrames = this.ticksToWait = 0;
    this.context.reset();
  }

  /** Notes how far the model was from the real output, over each channel's recent sound. */
  check(recentSeconds: f64): void {
    const isComparable = this.glidingFrames === 0 && (!this.wanted.split || this.wanted.solo === Solo.off);
    this.glidingFrames = max(0, this.glidingFrames - (Math.ceil(recentSeconds * this.sampleRate) as i32));
    if (isComparable) this.solver.check();
  }

  /** After new sound the gains settle slowly, where with a knob they go at once. */
  settle(lagShare: f64): void {
    this.solve(lagShare, this.slices);
  }

  advance(frames: i32): void {
    if (this.isOutdated && this.ticksToWait === 0 && !this.isSolving) {
      this.takeParameters();
      this.solve(NaN, this.slices);
    }
    this.context.beginChunk(frames);
  }

  tick(): void {
    this.ticksToWait = max(0, this.ticksToWait - 1);
    if (this.isSolving && this.solver.work()) this.setTargets();
  }

  private takeParameters(): void {
    if (slowOnesHaveMoved(this.solved, this.wanted)) this.trimSlowness = BAND_SLOWNESS;
    if (this.solved.calibration !== this.wanted.calibration)
      this.trimSlowness = this.makeupSlowness = BAND_SLOWNESS;
    this.solved.values.set(this.wanted.values);
    this.solver.model.configure(this.keyGainDb);
    this.isOutdated = false;
    this.ticksToWait = this.ticksASolve;
  }

  private solve(lagShare: f64, slices: i32): void {
    this.lagShare = lagShare;
    this.solver.start(slices);
    if (this.solver.work()) this.setTargets();
  }

  private setTargets(): void {
    for (let c = 0; c < this.channels.length; c++) {
      const channel = this.channels[c];
      for (let i = 0; i < GAINS; i++) {
        const wantedDb = channel.solvedDb[i];
        const lagDb = this.lagShare * (channel.wantedDb[i] + channel.offsetsDb[i] - wantedDb);
        if (!isNaN(lagDb))
          channel.offsetsDb[i] = within(lagDb, -MAX_RISE_LAG * abs(wantedDb), MAX_FALL_LAG_DB);
        channel.wantedDb[i] = wantedDb;
        const isOff = !this.solved.autoGain || (i === TRIM && channel.isTransparent);
        channel.targets[i] = isOff ? 1 : dbToGain(wantedDb + channel.offsetsDb[i]);
        channel.glides[i].setTarget(channel.targets[i], i === TRIM ? this.trimSlowness : this.makeupSlowness);
      }
      if (!this.solved.autoGain) channel.shortfallDb = 0;
    }
    this.trimSlowness = this.makeupSlowness = 1;
    this.context.wake();
  }
}
