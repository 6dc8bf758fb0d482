import { checkChannels, checkPlanes, checkSampleRate, type Planes } from '../core/audio.js';
import { clamp, gainToDb } from '../core/math.js';
import { instancesOf } from '../core/module.js';
import { BYTES, type Exports } from '../generated/engine.js';
import { DEFAULTS } from '../generated/parameters.js';
import { decodeParameters, encodeParameters } from '../parameters/encoded.js';
import type { ParameterValues } from '../parameters/index.js';
import { MATCH_SECONDS, TRIM } from '../portable/profile.js';
import { Port } from './port.js';
import { levelFromReport, levelToReport, type SavedLevel } from './saved-level.js';
import { REPORT_LENGTH, snapshotFromReport, type EngineSnapshot } from './snapshot.js';

export interface EngineOptions {
  sampleRate: number;
  /** Default 2. */
  channels?: number;
  /** By default as many as `channels`. With any other number, every block must have a sidechain. */
  sidechainChannels?: number;
  parameters?: Partial<ParameterValues>;
  /** For work with no deadline. It is made sooner, and a few of its blocks take longer. The samples are the same. */
  offline?: boolean;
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

const instantiate = instancesOf<Exports>(BYTES);

/** V8 enters a module through a slow, generic wrapper, and at this call stops for 0.2 ms to compile a specific one. */
const GENERIC_WRAPPER_CALLS = 1000;

/** Gets those stops over with, for each function that is called in every block. These calls change nothing. */
function compileWrappers(module: Exports): void {
  for (let call = 0; call < GENERIC_WRAPPER_CALLS; call++) {
    module.setParameter(-1, 0);
    module.process(0, 0, 0);
    module.report();
  }
}

const PAGE_BYTES = 4096;

/** A write that changes nothing makes the system map each page now, and not when a switch first uses it. */
function mapPages(memory: ArrayBuffer): void {
  const bytes = new Uint8Array(memory);
  for (let at = 0; at < bytes.length; at += PAGE_BYTES) Atomics.or(bytes, at, 0);
}

/** The whole effect. `process` never allocates, and its output does not depend on how the input is cut into blocks. */
export class Engine {
  readonly sampleRate: number;
  readonly channels: number;
  private readonly keyChannels: number;
  private readonly module: Exports;
  private readonly maxBlockFrames: number;
  private readonly ports: Record<'input' | 'sidechain' | 'output' | 'envelope' | 'key', Port>;
  private readonly reported: Float64Array;
  private readonly level: Float64Array;
  private readonly encoded = Float64Array.from(DEFAULTS);
  /** Changes are checked here first, so that a bad one changes nothing. */
  private readonly draft = Float64Array.from(DEFAULTS);
  private decoded: ParameterValues | undefined;

  constructor(options: EngineOptions) {
    const { sampleRate, channels = 2, sidechainChannels = channels, parameters = {} } = options;
    checkSampleRate(sampleRate);
    checkChannels('channels', channels);
    checkChannels('sidechainChannels', sidechainChannels);
    this.sampleRate = sampleRate;
    this.channels = channels;
    this.keyChannels = sidechainChannels;

    const module = (this.module = instantiate());
    module.create(sampleRate, channels, sidechainChannels);
    const { buffer } = module.memory;
    const frames = (this.maxBlockFrames = module.maxBlockFrames());
    this.ports = {
      input: new Port(buffer, module.inputAddress, channels, frames),
      sidechain: new Port(buffer, module.sidechainAddress, sidechainChannels, frames),
      output: new Port(buffer, module.outputAddress, channels, frames),
      envelope: new Port(buffer, module.envelopeAddress, sidechainChannels, frames),
      key: new Port(buffer, module.keyAddress, sidechainChannels, frames),
    };
    this.reported = new Float64Array(buffer, module.reportAddress(), REPORT_LENGTH);
    this.level = new Float64Array(buffer, module.levelAddress(), module.levelLength());
    if (!options.offline) {
      mapPages(buffer);
      compileWrappers(module);
    }
    this.set(parameters);
    this.reset();
  }

  get parameters(): Readonly<ParameterValues> {
    return (this.decoded ??= decodeParameters(this.encoded));
  }

  /** How many frames the output lags the input, at the present oversampling and with the limiter if it is on. */
  get latencyFrames(): number {
    return this.module.latencyFrames();
  }

  /** Changes some parameters, which then glide. Numbers are clamped; an unknown id or choice throws. */
  set(changes: Partial<ParameterValues>): void {
    this.draft.set(this.encoded);
    encodeParameters(changes, this.draft);
    this.setEncoded(this.draft);
  }

  /** @internal All parameters, from `encodeParameters`. */
  setEncoded(values: Float64Array): void {
    const { encoded } = this;
    for (let index = 0; index < encoded.length; index++) {
      if (values[index] === encoded[index]) continue;
      this.module.setParameter(index, (encoded[index] = values[index]));
      this.decoded = undefined;
    }
  }

  /**
   * Forgets all audio, and ends every glide at its target. A held gain stays until new sound has been heard, and is then
   * learnt again. With `keepLevel`, auto gain goes on as it was: held, or learning.
   */
  reset(options?: { keepLevel?: boolean }): void {
    this.module.reset(options?.keepLevel ? 1 : 0);
  }

  /** With `autoGainMode` at `fixed`, learns the gain again from the next `seconds` of sound, and then holds it. */
  matchLevel(seconds: number = MATCH_SECONDS): void {
    if (!(seconds > 0)) throw new RangeError(`seconds must be over 0, not ${seconds}`);
    this.module.matchLevel(seconds);
  }

  /** What auto gain has learnt so far, as plain data. */
  saveLevel(): SavedLevel {
    this.module.saveLevel();
    return levelFromReport(this.level);
  }

  /** The same as numbers, for a thread that must not allocate. `levelFromReport` reads them. */
  reportLevel(into: Float64Array): void {
    const { length } = this.level;
    if (into.length !== length) throw new RangeError(`a level takes ${length} numbers, not ${into.length}`);
    this.module.saveLevel();
    into.set(this.level);
  }

  /**
   * Holds a saved level at once, or with `follow` goes on from it. With `resume`, a level that was saved while it was waiting
   * or learning goes on from there. Bad data throws, and changes nothing.
   */
  restoreLevel(saved: SavedLevel, options?: { resume?: boolean }): void {
    this.loadLevel(saved, { resumes: options?.resume });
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
    this.loadLevel(saved, { jumps: true });
  }

  /** Processes a block of any length. `output` may be the same arrays as `input`. */
  process(input: Planes, output: Planes, side?: SideSignals): void {
    const { ports, channels, keyChannels, maxBlockFrames } = this;
    const length = input.length > 0 ? input[0].length : 0;
    checkPlanes('input', input, channels, length);
    checkPlanes('output', output, channels, length);
    if (side?.sidechain || keyChannels !== channels)
      checkPlanes('sidechain', side?.sidechain ?? [], keyChannels, length);
    if (side?.envelope) checkPlanes('envelope', side.envelope, keyChannels, length);
    if (side?.key) checkPlanes('key', side.key, keyChannels, length);

    for (let offset = 0; offset < length; offset += maxBlockFrames) {
      const frames = Math.min(length - offset, maxBlockFrames);
      ports.input.write(input, offset, frames);
      if (side?.sidechain) ports.sidechain.write(side.sidechain, offset, frames);
      this.module.process(frames, side?.sidechain ? 1 : 0, side?.envelope || side?.key ? 1 : 0);
      ports.output.read(output, offset, frames);
      if (side?.envelope) ports.envelope.read(side.envelope, offset, frames);
      if (side?.key) ports.key.read(side.key, offset, frames);
    }
  }

  snapshot(): EngineSnapshot {
    this.module.report();
    return snapshotFromReport(this.reported);
  }

  /** Writes a snapshot as `REPORT_LENGTH` numbers, for a thread that must not allocate. `snapshotFromReport` reads them. */
  report(into: Float64Array): void {
    if (into.length < REPORT_LENGTH)
      throw new RangeError(`a report takes ${REPORT_LENGTH} numbers, but there is room for ${into.length}`);
    this.module.report();
    for (let i = 0; i < REPORT_LENGTH; i++) into[i] = this.reported[i];
  }

  private loadLevel(saved: SavedLevel, { jumps = false, resumes = false }): void {
    this.level.set(levelToReport(saved, this.channels));
    if (!this.module.restoreLevel(jumps ? 1 : 0, resumes ? 1 : 0))
      throw new RangeError('the level is damaged');
  }
}
