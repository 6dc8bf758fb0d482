import {
  checkChannels,
  checkPlanes,
  checkSampleRate,
  CHUNK_FRAMES,
  copyFrames,
  type Planes,
} from '../core/audio.js';
import { Band } from '../bands/band.js';
import { Split } from '../bands/split.js';
import { Context } from '../stage/context.js';
import { clamp, dbToGain, gainToDb } from '../core/math.js';
import { Limiter } from '../dynamics/limiter.js';
import { Punch } from '../dynamics/punch.js';
import type { Track } from '../kernels/workspace.js';
import { Wah } from '../modulation/wah.js';
import {
  checkParameter,
  DEFAULT_PARAMETERS,
  type ParameterId,
  type ParameterValues,
} from '../parameters/index.js';
import { AutoGain, MATCH_SECONDS } from '../level/auto-gain.js';
import { MID, TRIM } from '../level/channel-level.js';
import {
  levelFromReport,
  levelReportLength,
  readLevel,
  writeLevel,
  type SavedLevel,
} from '../level/saved-level.js';
import { DetectorStage } from './detector-stage.js';
import { InputStage } from './input-stage.js';
import { latencyFramesOf } from './latency.js';
import { Monitor } from './monitor.js';
import { OutputStage } from './output-stage.js';
import { REPORT, REPORT_LENGTH, snapshotFromReport, type EngineSnapshot } from './snapshot.js';

export interface EngineOptions {
  sampleRate: number;
  /** Default 2. */
  channels?: number;
  /** By default as many as `channels`. With any other number, every block must have a sidechain. */
  sidechainChannels?: number;
  parameters?: Partial<ParameterValues>;
}

/** Signals beside the audio. Each has the block's length. */
export interface SideSignals {
  /** The key, in place of the input. `inputGain` does not apply to it. */
  sidechain?: Planes;
  /** Receives the envelope of each channel of the key. It has no latency. */
  envelope?: Planes;
  /** Receives the key after its high-pass. */
  key?: Planes;
}

/** The whole effect. `process` never allocates, and its output does not depend on how the input is cut into blocks. */
export class Engine {
  readonly sampleRate: number;
  readonly channels: number;
  private values: ParameterValues = DEFAULT_PARAMETERS;
  private readonly context: Context;
  private readonly input: InputStage;
  private readonly detection: DetectorStage;
  private readonly punch: Punch;
  private readonly wah: Wah;
  /** The whole signal, or its middle band. */
  private readonly band: Band;
  private readonly split: Split;
  private readonly autoGain: AutoGain;
  private readonly output: OutputStage;
  private readonly monitor: Monitor;
  private readonly limiter: Limiter;

  /** Control-rate work happens every `CHUNK_FRAMES` of the stream, wherever the caller's blocks end. */
  private framesSinceTick = 0;
  private lastChunkFrames = 0;

  constructor({ sampleRate, channels = 2, sidechainChannels = channels, parameters = {} }: EngineOptions) {
    checkSampleRate(sampleRate);
    checkChannels('channels', channels);
    checkChannels('sidechainChannels', sidechainChannels);
    this.sampleRate = sampleRate;
    this.channels = channels;
    const context = (this.context = new Context(sampleRate, channels, sidechainChannels));
    this.input = new InputStage(context);
    this.detection = new DetectorStage(context);
    this.punch = new Punch(context);
    this.wah = new Wah(context);
    this.autoGain = new AutoGain(context, this.input.gain);
    this.band = new Band(context, 'mid', this.autoGain);
    this.split = new Split(context, this.input.amplified, this.band, this.autoGain);
    this.output = new OutputStage(context, this.band.saturator);
    this.monitor = new Monitor(context, this.band.saturator);
    this.limiter = new Limiter(context);

    this.set(parameters);
    this.reset();
  }

  get parameters(): Readonly<ParameterValues> {
    return this.values;
  }

  /** How many frames the output lags the input, at the present oversampling and with the limiter if it is on. */
  get latencyFrames(): number {
    return latencyFramesOf(this.values, this.sampleRate);
  }

  /** Changes some parameters, which then glide. Numbers are clamped; an unknown id or choice throws. */
  set(changes: Partial<ParameterValues>): void {
    const values: Record<ParameterId, unknown> = { ...this.values };
    for (const key in changes) {
      const id = key as ParameterId;
      const value = changes[id];
      if (value !== undefined) values[id] = checkParameter(id, value);
    }
    this.values = values as ParameterValues;
    this.context.configure(this.values);
    this.detection.configure(this.values);
    this.punch.configure();
    this.wah.configure();
    this.band.configure(this.values);
    this.split.configure(this.values);
    this.autoGain.configure(this.values);
    this.limiter.configure();
  }

  /** Forgets all audio, and ends every glide at its target. A held gain stays until new sound has been heard. */
  reset(): void {
    this.context.reset();
    this.detection.reset();
    this.punch.reset();
    this.band.reset();
    this.split.reset();
    this.autoGain.reset();
    this.limiter.reset();
    this.framesSinceTick = this.lastChunkFrames = 0;
  }

  /** With `autoGainMode` at `fixed`, learns the gain again from the next `seconds` of sound, and then holds it. */
  matchLevel(seconds = MATCH_SECONDS): void {
    if (!(seconds > 0)) throw new RangeError(`seconds must be over 0, not ${seconds}`);
    if (this.values.autoGainMode === 'fixed') this.autoGain.learn(seconds);
  }

  /** What auto gain has learnt so far, as plain data. */
  saveLevel(): SavedLevel {
    const report = new Float64Array(levelReportLength(this.channels));
    this.reportLevel(report);
    return levelFromReport(report);
  }

  /** The same as numbers, for a thread that must not allocate. `levelFromReport` reads them. */
  reportLevel(into: Float64Array): void {
    const length = levelReportLength(this.channels);
    if (into.length !== length) throw new RangeError(`a level takes ${length} numbers, not ${into.length}`);
    writeLevel(this.autoGain, into);
  }

  /** Holds a saved level at once, or with `follow` goes on from it. Bad data throws, and changes nothing. */
  restoreLevel(saved: SavedLevel): void {
    readLevel(saved, this.autoGain);
    if (this.lastChunkFrames === 0) this.autoGain.jump();
  }

  /**
   * Starts from the gain that `scout`, an engine with the same channels, has learnt in `fixed` mode from what lies
   * ahead. Each channel's makeup is multiplied by its trim. The gain jumps, so call it before the sound starts.
   */
  adoptLevel(scout: Engine, trims: readonly number[] = []): void {
    if (scout.channels !== this.channels)
      throw new RangeError(`scout has ${scout.channels} channels, not ${this.channels}`);
    const saved = scout.saveLevel();
    saved.channels.forEach((channel, c) => {
      const trimDb = clamp(gainToDb(Math.abs(trims[c] ?? 1)), -60, 60);
      channel.offsetsDb = channel.offsetsDb.map((_, i) => (i === TRIM ? 0 : trimDb));
    });
    this.restoreLevel(saved);
    this.autoGain.jump();
  }

  /** Processes a block of any length. `output` may be the same arrays as `input`. */
  process(input: Planes, output: Planes, side?: SideSignals): void {
    const length = input.length > 0 ? input[0].length : 0;
    checkPlanes('input', input, this.channels, length);
    checkPlanes('output', output, this.channels, length);
    if (side?.sidechain || this.context.keyChannels !== this.channels)
      checkPlanes('sidechain', side?.sidechain ?? [], this.context.keyChannels, length);
    if (side?.envelope) checkPlanes('envelope', side.envelope, this.context.keyChannels, length);
    if (side?.key) checkPlanes('key', side.key, this.context.keyChannels, length);

    for (let offset = 0; offset < length; offset += this.lastChunkFrames) {
      const frames = (this.lastChunkFrames = Math.min(length - offset, CHUNK_FRAMES - this.framesSinceTick));
      this.processChunk(input, side?.sidechain, offset, frames);
      copyOut(this.band.output, output, offset, frames);
      if (side?.envelope) copyOut(this.detection.envelopes, side.envelope, offset, frames);
      if (side?.key) copyOut(this.detection.key, side.key, offset, frames);
      this.framesSinceTick += frames;
      if (this.framesSinceTick === CHUNK_FRAMES) this.tick();
    }
  }

  snapshot(): EngineSnapshot {
    const report = new Float64Array(REPORT_LENGTH);
    this.report(report);
    return snapshotFromReport(report);
  }

  /** Writes a snapshot as `REPORT_LENGTH` numbers, for a thread that must not allocate. `snapshotFromReport` reads them. */
  report(into: Float64Array): void {
    if (into.length < REPORT_LENGTH)
      throw new RangeError(`a report takes ${REPORT_LENGTH} numbers, but there is room for ${into.length}`);
    const { detection, autoGain, limiter } = this;
    const { modulation } = this.band;
    into[REPORT.attack] = detection.attackMs.value;
    into[REPORT.release] = detection.releaseMs.value;
    into[REPORT.envelope] = 0;
    into[REPORT.isMatching] = autoGain.isMatching ? 1 : 0;
    into[REPORT.matchProgress] = autoGain.isMatching ? autoGain.heardSeconds / autoGain.secondsToLearn : 1;
    this.reportGains(0, into);
    if (this.lastChunkFrames === 0) {
      into[REPORT.modulation] = into[REPORT.bias] = 0;
      into[REPORT.drive] = dbToGain(this.values.drive);
      into[REPORT.limiter] = 1;
      return;
    }

    const last = this.lastChunkFrames - 1;
    let loudest = 0;
    for (let c = 0; c < detection.envelopes.length; c++) {
      into[REPORT.envelope] = Math.min(
        1,
        Math.max(into[REPORT.envelope], detection.envelopes[c].samples[last]),
      );
    }
    for (let c = 1; c < this.channels; c++) {
      if (modulation.amount[c].samples[last] > modulation.amount[loudest].samples[last]) loudest = c;
    }
    into[REPORT.modulation] = modulation.amount[loudest].samples[last];
    into[REPORT.bias] = modulation.bias[loudest].samples[last];
    into[REPORT.drive] = modulation.drive[loudest].samples[last];
    this.reportGains(loudest, into);
    into[REPORT.limiter] = limiter.isRunning ? limiter.gain.samples[last] : 1;
  }

  private reportGains(channel: number, into: Float64Array): void {
    const { targets } = this.autoGain.channels[channel];
    into[REPORT.makeup] = targets[MID];
    into[REPORT.trim] = targets[TRIM];
  }

  private processChunk(source: Planes, sidechain: Planes | undefined, offset: number, frames: number): void {
    const { context, input, detection, punch, wah, autoGain, band, split, output, monitor, limiter } = this;
    context.beginChunk(frames);

    input.process(source, offset, frames);
    detection.process(input.amplified, sidechain, offset, frames);
    band.modulation.process(detection.envelopes, frames);
    punch.process(input.amplified, frames);
    wah.process(input.amplified, band.modulation.amount, frames);
    autoGain.listen(input.amplified, detection.envelopes, frames);
    split.divide(detection.envelopes, frames);
    band.process(input.amplified, frames);
    split.join(frames);
    autoGain.trim(band.output, frames);
    output.process(band.output, band.modulation.amount, frames);
    monitor.process(band.output, input.untouched, detection.key, frames);
    limiter.process(band.output, frames);

    context.endChunk(frames);
  }

  private tick(): void {
    this.framesSinceTick = 0;
    this.band.tick();
    this.split.tick();
    this.autoGain.tick();
    this.context.flushDenormals();
  }
}

function copyOut(tracks: readonly Track[], planes: Planes, offset: number, frames: number): void {
  for (let c = 0; c < planes.length; c++) copyFrames(tracks[c].samples, 0, planes[c], offset, frames);
}
