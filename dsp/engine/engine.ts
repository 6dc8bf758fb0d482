import { Parameters } from '../generated/parameters';
import { TRIM } from '../portable/profile';
import { Report } from '../portable/report';
import { CHUNK_FRAMES } from '../portable/timing';
import { Band } from './bands/band';
import { BandName } from './bands/bands';
import { LookAhead } from './bands/look-ahead';
import { Split } from './bands/split';
import { Context } from './core/context';
import { dbToGain } from './core/math';
import { Rest } from './core/rest';
import { isSilent } from './core/track';
import { Limiter } from './dynamics/limiter';
import { Punch } from './dynamics/punch';
import { Bypass } from './io/bypass';
import { Input } from './io/input';
import { Monitor } from './io/monitor';
import { Output } from './io/output';
import { Ports } from './io/ports';
import { AutoGain } from './level/auto-gain';
import { Detection } from './modulation/detection';
import { Wah } from './modulation/wah';
import { isMidSide, MIDDLE } from './saturator/mid-side';
import { Designs } from './saturator/voicing';

/** Once every stage is at rest, this is long enough for the glides, the limiter's release and the filters that cannot tell. */
const REST_SECONDS = 1.0;

/** The whole effect. Only the constructor allocates, and the output does not depend on how the input is cut into blocks. */
export class Engine {
  readonly parameters: Parameters = new Parameters();
  readonly ports: Ports;
  readonly autoGain: AutoGain;
  /** It begins when the input, the key, the tails and the envelope have all died. */
  readonly rest: Rest;
  /** The parameters that the stages before the limiter have been given. */
  private readonly configured: Parameters = new Parameters();
  /** The same, with Split as it is heard. */
  private readonly heard: Parameters = new Parameters();
  private readonly context: Context;
  private readonly input: Input;
  private readonly detection: Detection;
  private readonly punch: Punch;
  private readonly wah: Wah;
  private readonly lookAhead: LookAhead;
  /** The whole signal, or its middle band. */
  private readonly band: Band;
  private readonly split: Split;
  private readonly output: Output;
  private readonly monitor: Monitor;
  private readonly limiter: Limiter;
  private readonly bypass: Bypass;
  /** Control-rate work happens every `CHUNK_FRAMES` of the stream, wherever the caller's blocks end. */
  private framesSinceTick: i32 = 0;
  private lastChunkFrames: i32 = 0;
  private isReported: boolean = false;
  private hasSidechain: boolean = false;
  /** Parameters wait while the limiter fades in, or a preset that also raises the level would let out a burst. */
  private isWaitingForLimiter: boolean = false;

  constructor(
    readonly sampleRate: f64,
    channels: i32,
    keyChannels: i32,
  ) {
    const context = new Context(sampleRate, channels);
    const designs = new Designs(sampleRate);
    const input = new Input(context);
    const detection = new Detection(context, keyChannels);
    const limiter = new Limiter(context);
    const autoGain = new AutoGain(sampleRate, channels, designs, input.gain, detection.gain);
    const band = new Band(context, designs, autoGain.gains.makeupsOf(BandName.mid));
    this.context = context;
    this.ports = new Ports(channels, keyChannels);
    this.rest = new Rest(REST_SECONDS, sampleRate);
    this.input = input;
    this.detection = detection;
    this.punch = new Punch(context);
    this.wah = new Wah(context);
    this.lookAhead = new LookAhead(sampleRate, channels, keyChannels);
    this.autoGain = autoGain;
    this.band = band;
    this.split = new Split(sampleRate, channels, designs, autoGain);
    this.output = new Output(context, band.saturator);
    this.monitor = new Monitor(context, band.saturator);
    this.limiter = limiter;
    this.bypass = new Bypass(context, band.saturator, limiter);
    this.configure();
    this.reset(false);
  }

  /** Whether any audio has passed since `reset`. */
  get hasStarted(): boolean {
    return this.lastChunkFrames > 0;
  }

  /** Has every stage glide to the present parameters. */
  configure(): void {
    this.context.wake();
    this.rest.end();
    this.limiter.configure(this.parameters);
    this.isWaitingForLimiter = this.limiter.isFadingIn;
    if (!this.isWaitingForLimiter) this.configureUpToLimiter();
  }

  private configureUpToLimiter(): void {
    const p = this.parameters;
    this.configured.values.set(p.values);
    this.isWaitingForLimiter = false;
    this.input.configure(p);
    this.detection.configure(p, this.keyGainDb);
    this.punch.configure(p);
    this.wah.configure(p);
    this.lookAhead.configure(p);
    this.split.configure(p);
    this.followSplit();
    this.output.configure(p);
    this.monitor.configure(p);
    this.bypass.configure(p);
  }

  /** The middle band and the gains must change when Split does, and no sooner. */
  private followSplit(): void {
    const p = this.heard;
    p.values.set(this.configured.values);
    this.split.describe(p);
    this.context.wake();
    this.band.configure(p, p.split ? p.midDrive : 0, p.split ? p.midMix : 100);
    this.autoGain.configure(p, this.keyGainDb);
  }

  private get keyGainDb(): f64 {
    return this.hasSidechain ? this.configured.keyGain : this.configured.calibration;
  }

  /** Forgets all audio, and ends every glide at its target. */
  reset(keepsLevel: boolean): void {
    if (this.isWaitingForLimiter) this.configureUpToLimiter();
    this.split.reset(this.parameters);
    this.followSplit();
    this.context.reset();
    this.rest.end();
    this.detection.reset();
    this.punch.reset();
    this.wah.reset();
    this.lookAhead.reset();
    this.band.reset(this.parameters);
    this.autoGain.reset(keepsLevel);
    this.limiter.reset();
    this.framesSinceTick = this.lastChunkFrames = 0;
  }

  process(blockFrames: i32, hasSidechain: boolean, wantsSideOutputs: boolean): void {
    if (blockFrames > 0 && hasSidechain !== this.hasSidechain) this.switchKey(hasSidechain);
    if (this.isReported && blockFrames > 0) this.limiter.lowestGain = 1;
    if (blockFrames > 0) this.isReported = false;
    for (let offset = 0; offset < blockFrames;) {
      const frames = min(blockFrames - offset, CHUNK_FRAMES - this.framesSinceTick);
      const isBlank = this.ports.isBlank(offset, frames, hasSidechain);
      if (isBlank && this.rest.hasBegun) {
        this.skipChunk(offset, frames, wantsSideOutputs);
      } else {
        this.processChunk(offset, frames, wantsSideOutputs);
        this.rest.add(
          isBlank && this.areStagesAtRest && isSilent(this.ports.outputFrom(offset), frames),
          frames,
        );
      }
      offset += frames;
      this.framesSinceTick += frames;
      if (this.framesSinceTick === CHUNK_FRAMES) this.tick();
    }
  }

  private switchKey(hasSidechain: boolean): void {
    this.hasSidechain = hasSidechain;
    if (this.parameters.keyGain === this.parameters.calibration) return;
    this.configure();
    if (!this.hasStarted) this.reset(true);
  }

  private processChunk(offset: i32, frames: i32, wantsSideOutputs: boolean): void {
    const signal = this.input.amplified;
    const untouched = this.input.untouched;
    const key = this.detection.key;
    const sum = this.ports.outputFrom(offset);
    this.context.beginChunk(frames);

    this.input.process(this.ports.input, offset, frames);
    this.detection.process(
      this.hasSidechain ? this.detection.take(this.ports.sidechain, offset, frames) : signal,
      frames,
    );
    if (wantsSideOutputs) this.copySideOutputs(offset, frames);
    this.punch.process(signal, frames);
    this.wah.process(signal, this.detection.envelopes, frames);
    this.split.listen(signal, frames);
    this.lookAhead.process(signal, untouched, key, this.detection.envelopes, frames);
    const envelopes = this.lookAhead.envelopes;
    this.band.modulation.process(envelopes, frames);
    this.autoGain.listen(signal, envelopes, frames);
    this.split.divide(signal, envelopes, frames);
    this.band.process(signal, sum, frames);
    this.split.join(sum, frames);
    this.autoGain.trim(sum, frames);
    this.output.process(sum, this.band.modulation.amount, frames);
    this.monitor.process(sum, untouched, key, frames);
    this.limiter.process(sum, frames);
    this.bypass.process(sum, untouched, frames);

    this.context.endChunk(frames);
    this.lastChunkFrames = frames;
  }

  private get areStagesAtRest(): boolean {
    return (
      this.detection.isAtRest && this.punch.isAtRest && this.band.saturator.isAtRest && this.split.isAtRest
    );
  }

  /** Only the stages that count frames have anything to do. */
  private skipChunk(offset: i32, frames: i32, wantsSideOutputs: boolean): void {
    this.ports.clear(offset, frames, wantsSideOutputs);
    this.punch.skip(frames);
    this.autoGain.skip(frames);
    this.limiter.skip(frames);
  }

  private copySideOutputs(offset: i32, frames: i32): void {
    const ports = this.ports;
    for (let c = 0; c < ports.key.length; c++) {
      ports.envelope[c].from(offset).copy(this.detection.envelopeOf(c), frames);
      ports.key[c].from(offset).copy(this.detection.key[c], frames);
    }
  }

  private tick(): void {
    this.framesSinceTick = 0;
    if (this.isWaitingForLimiter) this.configure();
    this.wah.tick();
    this.band.tick(this.configured);
    this.split.tick(this.configured);
    if (this.split.describe(this.heard)) this.followSplit();
    this.autoGain.tick();
    this.limiter.tick();
  }

  /**
   * The state at the latest frame, in the order of `Report`. It is that of the channel with the most modulation. The
   * limiter's gain is the lowest since the last report, and stays until there is more audio.
   */
  report(into: Float64Array): void {
    const modulation = this.band.modulation;
    const hasStarted = this.hasStarted;
    const last = this.lastChunkFrames - 1;
    let envelope = 0.0;
    let loudest = isMidSide(this.parameters, modulation.amount.length) ? MIDDLE : 0;
    for (let c = 0; hasStarted && c < this.ports.key.length; c++)
      envelope = max<f64>(envelope, this.detection.envelopeOf(c).at(last));
    for (let c = 1; hasStarted && c < modulation.amount.length; c++)
      if (modulation.amount[c].at(last) > modulation.amount[loudest].at(last)) loudest = c;

    const gains = this.autoGain.gains.channels[loudest].targets;
    const uncalibration: f64 = hasStarted ? modulation.uncalibration.track.at(last) : 1;
    into[Report.attack] = this.detection.attackMs.value;
    into[Report.release] = this.detection.releaseMs.value;
    into[Report.envelope] = min(1, envelope);
    into[Report.modulation] = hasStarted ? modulation.amount[loudest].at(last) : 0;
    into[Report.bias] = hasStarted ? uncalibration * modulation.bias[loudest].at(last) : 0;
    into[Report.drive] = hasStarted
      ? uncalibration * modulation.drive[loudest].at(last)
      : dbToGain(this.parameters.drive);
    into[Report.makeup] = gains[BandName.mid];
    into[Report.trim] = gains[TRIM];
    into[Report.learning] = this.autoGain.learning.state;
    into[Report.matchProgress] = this.autoGain.learning.progress;
    into[Report.shortfall] = dbToGain(-this.autoGain.gains.channels[loudest].shortfallDb);
    into[Report.limiter] = this.bypass.isComplete ? 1 : this.limiter.lowestGain;
    this.isReported = true;
  }
}
