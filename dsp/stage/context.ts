import type { Kernels } from '../kernels/kernels.js';
import { DelayLines, FilterState, Workspace, type Track } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';
import { glideFrames } from '../core/audio.js';
import { Glide, type GlideShape } from './glide.js';

/** Nearly all of it is oversamplers that are not in use, whose pages are never touched. */
const BYTES_PER_CHANNEL = 768 * 1024;
const DELAY_LINES_PER_CHANNEL = 8;

/**
 * What the stages of one engine share. A stage asks here for its glides, delay lines and filter state,
 * and the context then moves, flushes and resets them, so that no stage has to.
 */
export class Context {
  readonly kernels: Kernels;
  private readonly lines: DelayLines;
  private readonly glides: Glide[] = [];
  private readonly filterStates: FilterState[] = [];
  private nextToFlush = 0;
  private isAtRest = false;

  constructor(
    readonly sampleRate: number,
    readonly channels: number,
    readonly keyChannels: number,
    readonly workspace = new Workspace(BYTES_PER_CHANNEL * (Math.max(channels, keyChannels) + 1)),
  ) {
    const widest = Math.max(channels, keyChannels);
    this.kernels = this.workspace.kernels;
    this.lines = new DelayLines(this.workspace, DELAY_LINES_PER_CHANNEL * widest);
  }

  /** A context in the same memory, for stages that rest together. Whoever has it moves, flushes and resets it. */
  part(): Context {
    return new Context(this.sampleRate, this.channels, this.keyChannels, this.workspace);
  }

  /** `slowness` multiplies the usual time. */
  glide(
    targetOf: (parameters: ParameterValues) => number,
    shape: GlideShape = 'linear',
    slowness = 1,
  ): Glide {
    const glide = new Glide(this.workspace, slowness * glideFrames(this.sampleRate), targetOf, shape);
    this.glides.push(glide);
    return glide;
  }

  tracks(count = this.channels): Track[] {
    return this.workspace.tracks(count);
  }

  delayLines(count = this.channels): Track[] {
    return this.lines.addMany(count);
  }

  filterState(doublesEach: number): FilterState {
    const state = new FilterState(this.workspace, this.channels, doublesEach);
    this.filterStates.push(state);
    return state;
  }

  configure(parameters: ParameterValues): void {
    for (let i = 0; i < this.glides.length; i++) this.glides[i].configure(parameters);
    this.isAtRest = false;
  }

  beginChunk(frames: number): void {
    if (this.isAtRest) return;
    this.isAtRest = true;
    for (let i = 0; i < this.glides.length; i++) {
      this.glides[i].advance(frames);
      if (this.glides[i].isMoving) this.isAtRest = false;
    }
  }

  endChunk(frames: number): void {
    this.lines.advance(frames);
  }

  flushDenormals(): void {
    // One a tick is often enough: a double has a long way to fall before it is denormal.
    this.nextToFlush = (this.nextToFlush + 1) % this.filterStates.length;
    this.filterStates[this.nextToFlush].flushDenormals();
  }

  reset(): void {
    for (const glide of this.glides) glide.jumpToTarget();
    for (const state of this.filterStates) state.clear();
    this.lines.clear();
    this.nextToFlush = 0;
  }
}
