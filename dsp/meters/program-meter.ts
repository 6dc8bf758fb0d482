import type { Planes } from '../core/audio.js';
import { CorrelationMeter } from './correlation.js';
import { LoudnessMeter } from './loudness.js';
import { TruePeakMeter } from './true-peak.js';

export interface ProgramReading {
  shortTermLufs: number;
  /** Since the previous reading, as a gain. */
  truePeak: number;
  /** Sample peak over RMS in the last 3 s. It is NaN in silence. */
  crestDb: number;
  /** Since the meter was made. */
  integratedLufs: number;
  rangeLu: number;
  /** Of left and right, over about the last second. It is NaN while either is silent. */
  correlation: number;
}

const CORRELATION_SECONDS = 0.5;

/** The running figures of a live signal. */
export class ProgramMeter {
  private readonly loudness: LoudnessMeter;
  private readonly oversampled: TruePeakMeter;
  private readonly phase: CorrelationMeter;

  constructor(sampleRate: number, channels: number) {
    this.loudness = new LoudnessMeter(sampleRate, channels);
    this.oversampled = new TruePeakMeter(channels);
    this.phase = new CorrelationMeter(CORRELATION_SECONDS * sampleRate);
  }

  process(planes: Planes): void {
    this.loudness.process(planes);
    this.oversampled.process(planes);
    this.phase.process(planes);
  }

  takeReading(): ProgramReading {
    const { shortTermLufs, crestDb, integratedLufs, rangeLu } = this.loudness;
    const truePeak = this.oversampled.peak.value;
    this.oversampled.peak.clear();
    return { shortTermLufs, truePeak, crestDb, integratedLufs, rangeLu, correlation: this.phase.correlation };
  }
}
