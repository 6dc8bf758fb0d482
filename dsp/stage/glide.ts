import type { Address } from '../kernels/kernels.js';
import type { Doubles, Workspace } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';
import { CHUNK_FRAMES } from '../core/audio.js';

/** `ratio` moves by equal factors, which is a straight line in decibels or octaves. */
export type GlideShape = 'linear' | 'ratio';

/** Crossovers and band gains glide this much slower. A crossover that moves turns the phase, and a fast turn is a chirp. */
export const BAND_SLOWNESS = 5;

const [VALUE, FACTOR, STEP, TARGET] = [0, 1, 2, 3];

/** A value derived from the parameters, as a track that moves smoothly when they change. */
export class Glide {
  readonly address: Address;
  readonly samples: Float32Array;
  /** Whether the value changes within the present chunk. */
  isMoving = false;
  private readonly state: Doubles;
  private readonly wanted = new Float64Array(1);
  private stepsLeft = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly steps: number,
    private readonly targetOf: (parameters: ParameterValues) => number,
    private readonly shape: GlideShape,
  ) {
    ({ address: this.address, samples: this.samples } = workspace.track());
    this.state = workspace.doubles([0, 1, 0, 0]);
  }

  get value(): number {
    return this.state.values[VALUE];
  }

  /** Whether the present chunk is all zeros, so that the stage it feeds can be skipped. */
  get isOff(): boolean {
    return !this.isMoving && this.state.values[VALUE] === 0;
  }

  /** Whether it is all ones. */
  get isUnity(): boolean {
    return !this.isMoving && this.state.values[VALUE] === 1;
  }

  configure(parameters: ParameterValues): void {
    this.wanted[0] = this.targetOf(parameters);
    this.aimAt(this.wanted, 0, this.steps);
  }

  /** The target comes in an array, since a fraction that crosses a call may be boxed. */
  aimAt(targets: Float64Array, index: number, minSteps: number): void {
    const steps = Math.max(minSteps, this.stepsLeft);
    const state = this.state.values;
    const target = targets[index];
    if (target === state[TARGET]) return;
    state[FACTOR] = this.shape === 'ratio' ? (target / state[VALUE]) ** (1 / steps) : 1;
    state[STEP] = this.shape === 'ratio' ? 0 : (target - state[VALUE]) / steps;
    state[TARGET] = target;
    this.stepsLeft = steps;
  }

  jumpToTarget(): void {
    this.stepsLeft = 0;
    this.isMoving = true;
    this.advance(0);
  }

  advance(frames: number): void {
    const wasMoving = this.isMoving;
    this.isMoving = this.stepsLeft > 0;
    // At rest the track is filled once and then costs nothing.
    if (!this.isMoving && !wasMoving) return;
    this.workspace.kernels.glide(
      this.address,
      this.state.address,
      this.stepsLeft,
      this.isMoving ? frames : CHUNK_FRAMES,
    );
    this.stepsLeft = Math.max(0, this.stepsLeft - frames);
  }
}
