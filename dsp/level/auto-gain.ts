import { CHUNK_FRAMES } from '../core/audio.js';
import type { Context } from '../core/context.js';
import type { Glide } from '../core/glide.js';
import { dbToGain } from '../core/math.js';
import type { Address } from '../kernels/kernels.js';
import type { Track } from '../kernels/workspace.js';
import { KWeightedSums } from '../meters/k-weighted.js';
import type { ParameterValues } from '../parameters/index.js';
import { LossModel } from './loss-model.js';

const MEMORY_SECONDS = 3;
const MOST_GAIN = dbToGain(18);
/** Under −90 dBFS there is nothing to learn from, so the gain holds still. */
const SILENT_POWER = 1e-9;
/** Over +6 dBFS is an accident more often than music, and must not fill the memory for minutes. */
const OVERLOAD_POWER = 4;
/** When the sound is changed, what was learnt of the old one counts for at most this much of the memory. */
const STALE_SHARE = 0.15;

/**
 * The makeup gain that matches wet to dry in K-weighted power. Both powers start from nothing and fade
 * alike, so their ratio is right from the first hit. When drive or input gain moves, the gain follows at
 * once by prediction, and measurement then corrects it.
 */
export class AutoGain {
  readonly makeup: Track;
  private readonly enabled: Glide;
  private readonly inputGain: Glide;
  private readonly drive: Glide;
  /** For each pair of channels. The lanes are two dry signals, then two wet ones. */
  private readonly sums: KWeightedSums[];
  /** The gain at the last tick, and its slope until the next. */
  private readonly line: Float32Array;
  private readonly model = new LossModel();
  private readonly keepPerTick: number;
  private sound: ParameterValues | undefined;
  private isStale = false;

  private dryPower = 0;
  private wetPower = 0;
  /** How full the memory is, from 0 to 1. */
  private fullness = 0;
  /** The loudest recent tick. It outlasts an overload, as the weighting filters' ringing does. */
  private recentPower = 0;
  private gain = 1;
  private position = 0;

  constructor(
    private readonly context: Context,
    inputGain: Glide,
  ) {
    const { workspace, sampleRate } = context;
    this.makeup = workspace.track();
    this.enabled = context.glide((p) => (p.autoGain === 'on' ? 1 : 0));
    this.inputGain = inputGain;
    this.drive = context.glide((p) => dbToGain(p.inputGain + p.drive), 'ratio');
    this.sums = Array.from(
      { length: Math.ceil(context.channels / 2) },
      () => new KWeightedSums(workspace, sampleRate),
    );
    this.line = workspace.floats(2);
    this.keepPerTick = Math.exp(-CHUNK_FRAMES / (MEMORY_SECONDS * sampleRate));
  }

  configure(next: ParameterValues): void {
    const last = this.sound ?? next;
    this.isStale ||=
      next.drive !== last.drive ||
      next.envDrive !== last.envDrive ||
      next.inputGain !== last.inputGain ||
      next.focus !== last.focus;
    this.sound = next;
  }

  reset(): void {
    this.dryPower = this.wetPower = this.fullness = this.position = 0;
    this.gain = this.line[0] = 1;
    this.line[1] = 0;
    for (const sums of this.sums) sums.reset();
    this.model.clear();
    this.model.drivePower = this.drive.value ** 2;
    this.recentPower = 0;
  }

  /** Takes two channels at a time, `first` and the next. An odd one out is given as both. */
  measure(first: number, dryA: Address, dryB: Address, wetA: Address, wetB: Address, frames: number): void {
    this.sums[first >> 1].add(dryA, dryB, wetA, wetB, frames);
  }

  /** Fills `makeup` for the present chunk. */
  process(frames: number): void {
    this.context.kernels.makeupRamp(
      this.makeup.address,
      this.line.byteOffset,
      this.enabled.address,
      this.position,
      frames,
    );
    this.position += frames;
  }

  tick(): void {
    this.learn();
    this.anticipate();
    const from = this.gain;
    if (this.wetPower > 0)
      this.gain = Math.min(MOST_GAIN, Math.max(1 / MOST_GAIN, Math.sqrt(this.dryPower / this.wetPower)));
    this.line[0] = from;
    this.line[1] = (this.gain - from) / CHUNK_FRAMES;
    this.position = 0;
    for (let pair = 0; pair < this.sums.length; pair++) this.sums[pair].restart();
  }

  private learn(): void {
    const { model } = this;
    let dryWeighted = 0;
    let wetWeighted = 0;
    let dryPlain = 0;
    for (let c = 0; c < this.context.channels; c++) {
      const { weighted, plain } = this.sums[c >> 1];
      dryWeighted += weighted[c & 1];
      wetWeighted += weighted[2 + (c & 1)];
      dryPlain += plain[c & 1];
    }
    // Powers are taken before the input gain, so that turning it does not reweigh the past.
    const toPower = 1 / (CHUNK_FRAMES * this.context.channels * this.inputGain.value ** 2);
    if (dryWeighted * toPower < SILENT_POWER) return;
    model.power = dryPlain * toPower;
    this.recentPower = Math.max(model.power, 0.9 * this.recentPower);
    const scale = toPower * Math.min(1, OVERLOAD_POWER / this.recentPower) ** 2;
    model.weight = dryWeighted * scale;
    model.keep = this.isStale ? Math.min(this.keepPerTick, STALE_SHARE / this.fullness) : this.keepPerTick;
    model.observe();
    this.dryPower = this.dryPower * model.keep + model.weight;
    this.wetPower = this.wetPower * model.keep + wetWeighted * scale;
    this.fullness = this.fullness * model.keep + (1 - this.keepPerTick);
    this.isStale = false;
  }

  private anticipate(): void {
    const { model } = this;
    const drivePower = this.drive.value ** 2;
    if (drivePower === model.drivePower) return;
    model.predict();
    const passedBefore = model.passed;
    model.drivePower = drivePower;
    model.predict();
    if (passedBefore > 0) this.wetPower *= model.passed / passedBefore;
  }
}
