// Two integrated loudnesses can be equal while one sound is louder in every part, since each has a gate of its own.
import type { Planes } from '../core/audio.js';
import { dbToGain, powerToDb } from '../core/math.js';
import { MIN_POWER } from '../portable/profile.js';
import { ABSOLUTE_GATE_LUFS, GATING_STEPS, RELATIVE_GATE_LU, toLufs } from './gating.js';
import { LoudnessMeter } from './loudness.js';
import { Stretches, type StretchKind } from './stretches.js';

/** A click rings on in the K-weighting. This many stretches after it are left out too. */
const RINGING_STRETCHES = 4;

export interface ComparisonOptions {
  sampleRate: number;
  channels: number;
  channelMask?: number;
  /** The fixed thresholds, such as the gate at −70 LUFS, hear each stream this much louder. */
  sourceGainDb?: number;
  resultGainDb?: number;
}

const sumOf = (numbers: readonly number[]): number => numbers.reduce((sum, n) => sum + n, 0);

/** The K-weighted energy of each stretch of a stream. */
class Energies {
  frames = 0;
  private readonly finished: number[] = [];
  private filling = 0;

  constructor(
    private readonly meter: LoudnessMeter,
    private readonly stretchFrames: number,
  ) {}

  /** The last one is not full. */
  get all(): number[] {
    return [...this.finished, this.filling];
  }

  add(planes: Planes): void {
    const { meter, stretchFrames } = this;
    for (let start = 0, end; start < planes[0].length; start = end) {
      end = Math.min(planes[0].length, start + stretchFrames - (this.frames % stretchFrames));
      this.filling += meter.process(planes, start, end);
      this.frames += end - start;
      if (this.frames % stretchFrames > 0) continue;
      this.finished.push(this.filling);
      this.filling = 0;
    }
  }
}

/** Which of the blocks pass both gates of BS.1770. */
function gateOf(powers: readonly number[], gainDb: number): boolean[] {
  const isAudible = (power: number) => toLufs(power) + gainDb >= ABSOLUTE_GATE_LUFS;
  const audible = powers.filter(isAudible);
  const gateLufs = toLufs(sumOf(audible) / audible.length) + RELATIVE_GATE_LU;
  return powers.map((power) => isAudible(power) && toLufs(power) >= gateLufs);
}

/** Compares a source and its result over the same blocks: those that pass the gate in either. Stray clicks are left out. */
export class LoudnessComparison {
  /** Of the source and of the result, each with its own gate and with any clicks. */
  readonly meters: LoudnessMeter[];
  private readonly source: Energies;
  private readonly result: Energies;
  private readonly stretches: Stretches;
  private readonly kinds: StretchKind[] = [];

  constructor(private readonly options: ComparisonOptions) {
    const { sampleRate, channels, channelMask, sourceGainDb = 0 } = options;
    const minPeak = Math.sqrt(MIN_POWER) / dbToGain(sourceGainDb);
    this.stretches = new Stretches(sampleRate, minPeak, (kind) => this.kinds.push(kind));
    this.meters = [0, 1].map(() => new LoudnessMeter(sampleRate, channels, channelMask));
    [this.source, this.result] = this.meters.map(
      (meter) => new Energies(meter, this.stretches.stretchFrames),
    );
  }

  addSource(planes: Planes): void {
    this.stretches.add(planes);
    this.source.add(planes);
  }

  /** The result is in time with the source, though either may be added ahead of the other. */
  addResult(planes: Planes): void {
    this.result.add(planes);
  }

  /** How much louder the result is. It is not finite if either is silent. Under 400 ms there is no gate. */
  get changeLu(): number {
    const { sourceGainDb = 0, resultGainDb = 0 } = this.options;
    const leftOut = this.aroundClicks;
    const energies = [this.source, this.result].map(({ all }) =>
      all.map((energy, n) => (leftOut.has(n) ? 0 : energy)),
    );
    const [source, result] = energies.map((each) => this.blocksOf(each));
    if (source.length === 0) return powerToDb(sumOf(energies[1]) / sumOf(energies[0]));
    const gates = [gateOf(source, sourceGainDb), gateOf(result, resultGainDb)];
    const gated = (powers: number[]) => sumOf(powers.filter((_, n) => gates[0][n] || gates[1][n]));
    return powerToDb(gated(result) / gated(source));
  }

  /** It is empty if clicks are all the sound there is. */
  private get aroundClicks(): Set<number> {
    const kinds = [...this.kinds];
    this.stretches.judgeRest((kind) => kinds.push(kind));
    const around = new Set<number>();
    kinds.forEach((kind, n) => {
      if (kind === 'click') for (let at = n - 1; at <= n + RINGING_STRETCHES; at++) around.add(at);
    });
    return kinds.some((kind, n) => kind === 'sound' && !around.has(n)) ? around : new Set();
  }

  /** The power of each 400 ms, in steps of 100 ms. */
  private blocksOf(energies: readonly number[]): number[] {
    const stepFrames = Math.round(this.options.sampleRate / 10);
    const stretchAt = (step: number) => Math.round((step * stepFrames) / this.stretches.stretchFrames);
    return Array.from(
      { length: Math.floor(this.source.frames / stepFrames) - GATING_STEPS + 1 },
      (_, step) =>
        sumOf(energies.slice(stretchAt(step), stretchAt(step + GATING_STEPS))) / (GATING_STEPS * stepFrames),
    );
  }
}
