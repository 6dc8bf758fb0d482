import { Parameters } from '../../generated/parameters';
import { CHUNK_FRAMES } from '../../portable/timing';
import { Context, HISTORY_FRAMES } from '../core/context';
import { Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { Bus, Track } from '../core/track';
import { all, clamp, gainsOf, loaded, mul, mulAdd } from '../core/vector';

/** The bias b at a `bias` of 100 % and a full envelope. */
export const BIAS_DEPTH = 0.5;
export const MAX_DRIVE_DB = 36.0;

/** Turns the envelope into the signals that steer the curve, a value for each frame and channel. */
export class Modulation {
  /** m: the envelope times the sensitivity, held to 1. */
  readonly amount: Bus;
  /** g, as a gain. */
  readonly drive: Bus;
  /** b */
  readonly bias: Bus;
  /** Whether g is one value throughout this chunk and the past before it. */
  isDriveSteady: boolean = false;
  private stillFrames: i32 = 0;
  private readonly sensitivity: Glide;
  private readonly driveDb: Glide;
  private readonly envDriveDb: Glide;
  private readonly biasDepth: Glide;

  constructor(context: Context) {
    this.amount = context.delayLines(context.channels);
    this.drive = context.delayLines(context.channels);
    this.bias = context.delayLines(context.channels);
    this.sensitivity = context.glide(Slope.ratio);
    this.driveDb = context.glide();
    this.envDriveDb = context.glide();
    this.biasDepth = context.glide();
  }

  configure(p: Parameters, bandDriveDb: f64): void {
    this.sensitivity.setTarget(dbToGain(p.sensitivity));
    this.driveDb.setTarget(p.drive + bandDriveDb);
    this.envDriveDb.setTarget(p.envDrive);
    this.biasDepth.setTarget((BIAS_DEPTH * p.bias) / 100);
  }

  /** The curve divides by the drive, so its past must not be 0 like that of other lines. It is that of no envelope. */
  reset(): void {
    this.stillFrames = 0;
    for (let c = 0; c < this.drive.length; c++)
      this.findDrive(
        this.drive[c].delayed(HISTORY_FRAMES),
        this.amount[c].delayed(HISTORY_FRAMES),
        HISTORY_FRAMES,
      );
  }

  /** `envelopes` has a track for each channel of the audio. */
  process(envelopes: Bus, frames: i32): void {
    const isStill = this.envDriveDb.isOff && !this.driveDb.isMoving;
    // The first still chunk fills the whole track, which then needs no more work.
    const driveFrames = !isStill ? frames : this.stillFrames === 0 ? CHUNK_FRAMES : 0;
    this.isDriveSteady = isStill && this.stillFrames === HISTORY_FRAMES;
    this.stillFrames = isStill ? min(HISTORY_FRAMES, this.stillFrames + frames) : 0;

    const sensitivity = this.sensitivity.track;
    const biasDepth = this.biasDepth.track;
    const unity = loaded(1);
    for (let c = 0; c < this.amount.length; c++) {
      const envelope = envelopes[c];
      const amount = this.amount[c];
      const bias = this.bias[c];
      for (let i = 0; i < frames; i += 4) {
        const m = f32x4.pmin(unity, mul(envelope.four(i), sensitivity.four(i)));
        amount.setFour(i, m);
        bias.setFour(i, mul(m, biasDepth.four(i)));
      }
      this.findDrive(this.drive[c], amount, driveFrames);
    }
  }

  private findDrive(drive: Track, amount: Track, frames: i32): void {
    for (let i = 0; i < frames; i += 4) {
      const db = mulAdd(this.envDriveDb.track.four(i), amount.four(i), this.driveDb.track.four(i));
      drive.setFour(i, gainsOf(clamp(db, all(0), all(MAX_DRIVE_DB as f32))));
    }
  }
}
