import type { Planes } from '../core/audio.js';
import { LoudnessMeter } from './loudness.js';
import { TruePeakMeter } from './true-peak.js';

export interface ProgramReading {
  shortTermLufs: number;
  /** Since the previous reading, as a gain. */
  truePeak: number;
  /** Sample peak over RMS in the last 3 s. It is NaN in silence. */
  crestDb: number;
}

/** Short-term loudness, true peak and crest factor. */
export class ProgramMeter {
  private readonly loudness: LoudnessMeter;
  private readonly oversampled: TruePeakMeter;

  constructor(sampleRate: number, channels: number) {
    this.loudness = new LoudnessMeter(sampleRate, channels);
    this.oversampled = new TruePeakMeter(channels);
  }

  process(planes: Planes): void {
    this.loudness.process(planes);
    this.oversampled.process(planes);
  }

  takeReading(): ProgramReading {
    const { shortTermLufs, crestDb } = this.loudness;
    const truePeak = this.oversampled.peak.value;
    this.oversampled.peak.clear();
    return { shortTermLufs, truePeak, crestDb };
  }
}
