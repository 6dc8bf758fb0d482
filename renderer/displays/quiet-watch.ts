import { dbToGain, gainToDb } from '../../dsp/core/math.js';
import { PARAMETERS, type ParameterValues } from '../../dsp/parameters/index.js';
import type { EffectFrame } from '../../ipc/frame.js';
import { whyIdle } from '../controls/idle.js';
import { RecentPeak } from './recent-peak.js';

/** Anything under this may be room noise, which is nothing to calibrate to. */
const SOUND = dbToGain(-50);
const LEAST_SECONDS = 10;
/** A quiet verse after a loud chorus is no reason to calibrate. */
const SPAN_SECONDS = 60;
/** Calibrate would raise such a peak by over 9 dB. */
const QUIET_DB = -15;
/** After Drive. The soft curve takes little more than 1 dB off such a peak. */
const CLEAN_DB = -3;

/** Notices when the input has long been too quiet to saturate. Silence does not count. */
export class QuietWatch {
  private readonly peak = new RecentPeak(SPAN_SECONDS);
  isTooQuiet = false;

  add(frame: EffectFrame, p: ParameterValues): void {
    const peak = Math.max(...frame.input.peak);
    if (peak > SOUND) this.peak.add(peak, frame.seconds);
    const peakDb = gainToDb(this.peak.value) + p.calibration;
    const bandDriveDb = p.split === 'on' ? Math.max(p.lowDrive, p.midDrive, p.highDrive) : 0;
    this.isTooQuiet =
      this.peak.seconds >= LEAST_SECONDS &&
      peakDb < QUIET_DB &&
      peakDb + p.inputGain + p.drive + bandDriveDb < CLEAN_DB &&
      p.calibration < PARAMETERS.calibration.max &&
      !whyIdle('drive', p, frame);
  }

  clear(): void {
    this.peak.clear();
  }
}
