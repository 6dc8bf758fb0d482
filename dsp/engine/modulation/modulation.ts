import { Parameters } from '../../generated/parameters';
import { CHUNK_FRAMES } from '../../portable/timing';
import { Context, SHORT_HISTORY_FRAMES } from '../core/context';
import { BAND_SLOWNESS, Glide, Slope } from '../core/glide';
import { dbToGain } from '../core/math';
import { Bus } from '../core/track';
import { add, all, clamp, gainsOf, loaded, mul, mulAdd } from '../core/vector';
import { isMidSide, SIDE } from '../saturator/mid-side';

/** The bias b at a `bias` of 100 % and a full envelope. */
export const BIAS_DEPTH = 0.5;
export const MAX_DRIVE_DB = 36.0;

/**
 * Turns the envelope into the signals that steer the curve, a value for each frame and channel. Both g and b are times the
 * calibration. That is the same as a louder input and a softer output, and no filter ever sees the level change.
 */
export class Modulation {
  /** m: the envelope times the sensitivity, held to 1. */
  readonly amount: Bus;
  /** g, as a gain. */
  readonly drive: Bus;
  /** b */
  readonly bias: Bus;
  /** 1 over the calibration. */
  readonly uncalibration: Glide;
  /** Whether g is one value throughout this chunk and the past before it. */
  isDriveSteady: boolean = false;
  private stillFrames: i32 = 0;
  private readonly sensitivity: Glide;
  private readonly driveDb: Glide;
  private readonly envDriveDb: Glide;
  private readonly sideDriveDb: Glide;
  private readonly biasDepth: Glide;
  private readonly calibration: Glide;

  constructor(context: Context) {
    this.amount = context.delayLines(context.channels);
    this.drive = context.shortDelayLines(context.channels);
    this.bias = context.shortDelayLines(context.channels);
    this.sensitivity = context.glide(Slope.ratio);
    this.driveDb = context.glide();
    this.envDriveDb = context.glide();
    this.sideDriveDb = context.glide();
    this.biasDepth = context.glide();
    this.calibration = context.glide(Slope.ratio);
    this.uncalibration = context.glide(Slope.ratio);
  }

  configure(p: Parameters, bandDriveDb: f64): void {
    this.sensitivity.setTarget(dbToGain(p.sensitivity));
    this.driveDb.setTarget(p.drive + bandDriveDb);
    this.envDriveDb.setTarget(p.envDrive);
    this.biasDepth.setTarget((BIAS_DEPTH * p.bias) / 100);
    this.sideDriveDb.setTarget(isMidSide(p, this.drive.length) ? p.sideDrive : 0);
    this.calibration.setTarget(dbToGain(p.calibration), BAND_SLOWNESS);
    this.uncalibration.setTarget(dbToGain(-p.calibration), BAND_SLOWNESS);
  }

  /** The curve divides by the drive, so its past must not be 0 like that of other lines. It is that of no envelope. */
  reset(): void {
    this.stillFrames = 0;
    for (let c = 0; c < this.drive.length; c++) this.findDrive(c, SHORT_HISTORY_FRAMES, SHORT_HISTORY_FRAMES);
  }

  /** `envelopes` has a track for each channel of the audio. */
  process(envelopes: Bus, frames: i32): void {
    const isStill =
      this.envDriveDb.isOff &&
      !this.driveDb.isMoving &&
      !this.sideDriveDb.isMoving &&
      !this.calibration.isMoving;
    // The first still chunk fills the whole track, which then needs no more work.
    const driveFrames = !isStill ? frames : this.stillFrames === 0 ? CHUNK_FRAMES : 0;
    this.isDriveSteady = isStill && this.stillFrames === SHORT_HISTORY_FRAMES;
    this.stillFrames = isStill ? min(SHORT_HISTORY_FRAMES, this.stillFrames + frames) : 0;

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
      if (!this.calibration.isUnity) bias.multiply(this.calibration.track, frames);
      if (driveFrames > 0) this.findDrive(c, 0, driveFrames);
    }
  }

  private findDrive(channel: i32, delayFrames: i32, frames: i32): void {
    const drive = this.drive[channel].delayed(delayFrames);
    const amount = this.amount[channel].delayed(delayFrames);
    const hasSideDrive = channel === SIDE && !this.sideDriveDb.isOff;
    for (let i = 0; i < frames; i += 4) {
      let db = mulAdd(this.envDriveDb.track.four(i), amount.four(i), this.driveDb.track.four(i));
      if (hasSideDrive) db = add(db, this.sideDriveDb.track.four(i));
      drive.setFour(
        i,
        mul(gainsOf(clamp(db, all(0), all(MAX_DRIVE_DB as f32))), this.calibration.track.four(i)),
      );
    }
  }
}
