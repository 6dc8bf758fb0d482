import { CHUNK_FRAMES } from '../core/audio.js';
import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import { dbToGain } from '../core/math.js';
import { delayedBy, HISTORY_FRAMES, type Track } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';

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
  /** Whether g is one value throughout this chunk and the past before it. */
  isDriveSteady = false;
  private stillFrames = 0;
  private readonly sensitivity: Glide;
  private readonly driveDb: Glide;
  private readonly envDriveDb: Glide;
  private readonly biasDepth: Glide;

  constructor(
    private readonly context: Context,
    driveDbOf: (parameters: ParameterValues) => number,
  ) {
    this.amount = context.delayLines();
    this.drive = context.delayLines();
    this.bias = context.delayLines();
    this.sensitivity = context.glide((p) => dbToGain(p.sensitivity), 'ratio');
    this.driveDb = context.glide(driveDbOf);
    this.envDriveDb = context.glide((p) => p.envDrive);
    this.biasDepth = context.glide((p) => (BIAS_DEPTH * p.bias) / 100);
  }

  /** The curve divides by the drive, so its past must not be 0 like that of other lines. It is that of no envelope. */
  reset(): void {
    this.stillFrames = 0;
    this.drive.forEach(({ address }, c) => {
      const [past, noEnvelope] = [address, this.amount[c].address].map((line) =>
        delayedBy(line, HISTORY_FRAMES),
      );
      this.context.kernels.modulateDrive(
        past,
        this.driveDb.address,
        this.envDriveDb.address,
        noEnvelope,
        HISTORY_FRAMES,
      );
    });
  }

  process(envelopes: readonly Track[], frames: number): void {
    const { amount, drive, bias, sensitivity, driveDb, envDriveDb, biasDepth } = this;
    const { kernels, channels } = this.context;
    const isStill = envDriveDb.isOff && !driveDb.isMoving;
    // The first still chunk fills the whole track, which then needs no more work.
    const driveFrames = !isStill ? frames : this.stillFrames === 0 ? CHUNK_FRAMES : 0;
    this.isDriveSteady = isStill && this.stillFrames === HISTORY_FRAMES;
    this.stillFrames = isStill ? Math.min(HISTORY_FRAMES, this.stillFrames + frames) : 0;

    for (let c = 0; c < channels; c++) {
      const envelope = envelopes[c % envelopes.length].address;
      kernels.modulateBias(
        amount[c].address,
        bias[c].address,
        envelope,
        sensitivity.address,
        biasDepth.address,
        frames,
      );
      if (driveFrames > 0)
        kernels.modulateDrive(
          drive[c].address,
          driveDb.address,
          envDriveDb.address,
          amount[c].address,
          driveFrames,
        );
    }
  }
}
