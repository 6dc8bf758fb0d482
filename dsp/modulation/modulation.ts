import type { Context } from '../core/context.js';
import type { Glide } from '../core/glide.js';
import { dbToGain } from '../core/math.js';
import { DelayLines, type Track } from '../kernels/workspace.js';

/** The bias b at a `bias` of 100 % and a full envelope. */
export const BIAS_DEPTH = 0.5;

/** Turns the envelope into the signals that steer the curve, a value for each frame and channel. */
export class Modulation {
  /** m: the envelope times the sensitivity, held to 1. */
  readonly amount: readonly Track[];
  /** g, as a gain. */
  readonly drive: readonly Track[];
  /** b */
  readonly bias: readonly Track[];
  private readonly driveLines: DelayLines;
  private readonly sensitivity: Glide;
  private readonly driveDb: Glide;
  private readonly envDriveDb: Glide;
  private readonly biasDepth: Glide;

  constructor(private readonly context: Context) {
    this.driveLines = new DelayLines(context.workspace, context.channels);
    this.amount = context.delayLines();
    this.drive = this.driveLines.addMany(context.channels);
    this.bias = context.delayLines();
    this.sensitivity = context.glide((p) => dbToGain(p.sensitivity), 'ratio');
    this.driveDb = context.glide((p) => p.drive);
    this.envDriveDb = context.glide((p) => p.envDrive);
    this.biasDepth = context.glide((p) => (BIAS_DEPTH * p.bias) / 100);
  }

  /** The curve divides by the drive, so its past must not be 0 like that of other lines. */
  reset(): void {
    this.driveLines.fill(dbToGain(this.driveDb.value));
  }

  process(envelopes: readonly Track[], frames: number): void {
    for (let c = 0; c < this.context.channels; c++) {
      this.context.kernels.modulate(
        this.amount[c].address,
        this.drive[c].address,
        this.bias[c].address,
        envelopes[c % envelopes.length].address,
        this.sensitivity.address,
        this.driveDb.address,
        this.envDriveDb.address,
        this.biasDepth.address,
        frames,
      );
    }
  }

  /** Ends the chunk. */
  advance(frames: number): void {
    this.driveLines.advance(frames);
  }
}
