import type { Address } from '../kernels/kernels.js';
import { delayedBy, DelayLines, type Track, type Workspace } from '../kernels/workspace.js';
import { halfBandTaps, STAGE_TAPS } from './half-band.js';

/**
 * A signal at N times the rate is held as N tracks at the base rate, one for each phase. Nothing is ever
 * interleaved: every filter is a weighted sum of delayed tracks, and the pure-delay half of an
 * upsampler is only an address.
 */
type Phases = readonly Address[];

type Tap = readonly [a: Address, b: Address, weight: number];

interface Pass {
  readonly out: Address;
  readonly taps: readonly Tap[];
}

/** Lays passes out as `foldedFirs` reads them. */
function tableOf(workspace: Workspace, passes: readonly Pass[]): Address {
  const bitsOf = (weight: number) => new Uint32Array(Float32Array.of(weight).buffer)[0];
  const words = passes.flatMap(({ out, taps }) => [
    out,
    taps.length,
    ...taps.flatMap(([a, b, weight]) => [a, b, bitsOf(weight)]),
  ]);
  const address = workspace.reserve(4 * (words.length + 1));
  new Uint32Array(workspace.buffer, address).set([...words, 0]);
  return address;
}

/** Where sample `index` of each frame is. Negative indices reach into earlier frames. */
function sampleAt(phases: Phases, index: number): Address {
  const frame = Math.floor(index / phases.length);
  return delayedBy(phases[index - frame * phases.length], -frame);
}

const stagesOf = (factor: number): number[] => STAGE_TAPS.slice(0, Math.log2(factor));

/** The delay of the way up, in frames. The way down has the same. */
const oneWayFrames = (factor: number): number =>
  stagesOf(factor).reduce((frames, length, stage) => frames + (length - 1) / 2 ** (stage + 2), 0);

/** The delay up and down again: 0, 43, 50, 52 and 53 frames from 1× to 16×. */
export const latencyFramesAt = (factor: number): number => Math.ceil(2 * oneWayFrames(factor));

/** One channel, up and down a cascade of linear-phase half-band filters. */
export class Oversampler {
  readonly input: Track;
  /** Filled by `upsample`. */
  readonly upsampled: Phases;
  /** Read by `downsample`. */
  readonly processed: Phases;
  readonly output: Address;
  readonly upLatencyFrames: number;
  private readonly lines: DelayLines;
  private readonly wayUp: Address;
  private readonly wayDown: Address;

  constructor(
    private readonly workspace: Workspace,
    factor: number,
  ) {
    const stages = stagesOf(factor);
    const [up, down]: Pass[][] = [[], []];
    this.lines = new DelayLines(workspace, 3 * factor);
    this.input = this.lines.add();
    this.upLatencyFrames = oneWayFrames(factor);
    this.upsampled = stages.reduce<Phases>(
      (phases, length) => this.planDoubling(up, phases, length),
      [this.input.address],
    );
    this.processed = this.lines.addMany(factor).map((track) => track.address);
    // A few samples of delay at the top rate round the latency up to whole frames.
    const padding = (latencyFramesAt(factor) - 2 * this.upLatencyFrames) * factor;
    const padded: Phases = this.processed.map((_, phase) => sampleAt(this.processed, phase - padding));
    [this.output] = stages.reduceRight((phases, length) => this.planHalving(down, phases, length), padded);
    this.wayUp = tableOf(workspace, up);
    this.wayDown = tableOf(workspace, down);
    const tapped = [...up, ...down].flatMap(({ taps }) => taps.flatMap(([a, b]) => [a, b]));
    this.lines.keepOnlyFor([...tapped, ...this.upsampled]);
  }

  upsample(frames: number): void {
    this.workspace.kernels.foldedFirs(this.wayUp, frames);
  }

  downsample(frames: number): void {
    this.workspace.kernels.foldedFirs(this.wayDown, frames);
  }

  /** Ends the chunk. */
  advance(frames: number): void {
    this.lines.advance(frames);
  }

  clear(): void {
    this.lines.clear();
  }

  private planDoubling(passes: Pass[], slow: Phases, length: number): Phases {
    const centre = (length - 1) / 2;
    return slow.flatMap((_, n) => {
      const taps = halfBandTaps(length).map((tap, k): Tap => [
        sampleAt(slow, n - k),
        sampleAt(slow, n - centre + k),
        2 * tap,
      ]);
      return [this.addPass(passes, taps), sampleAt(slow, n - (centre - 1) / 2)];
    });
  }

  private planHalving(passes: Pass[], fast: Phases, length: number): Phases {
    const centre = (length - 1) / 2;
    return Array.from({ length: fast.length / 2 }, (_, n) => {
      const taps = halfBandTaps(length).map((tap, k): Tap => [
        sampleAt(fast, 2 * (n - k)),
        sampleAt(fast, 2 * (n - centre + k)),
        tap,
      ]);
      const middle = sampleAt(fast, 2 * n - centre);
      return this.addPass(passes, [...taps, [middle, middle, 0.25]]);
    });
  }

  private addPass(passes: Pass[], taps: readonly Tap[]): Address {
    const out = this.lines.add().address;
    passes.push({ out, taps });
    return out;
  }
}
