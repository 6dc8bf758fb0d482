import type { Planes } from '../core/audio.js';
import { gainToDb } from '../core/math.js';
import { LoudnessMeter, SHORT_TERM_STEPS } from './loudness.js';
import { peakOfAll } from './peak.js';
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
  private readonly truePeakMeter: TruePeakMeter;
  private readonly stepPeaks = new Float32Array(SHORT_TERM_STEPS + 1);
  private frames = 0;
  private step = 0;
  private truePeak = 0;

  constructor(sampleRate: number, channels: number) {
    this.loudness = new LoudnessMeter(sampleRate, channels);
    this.truePeakMeter = new TruePeakMeter(channels);
  }

  process(planes: Planes): void {
    const { stepPeaks } = this;
    this.loudness.process(planes);
    this.truePeak = Math.max(this.truePeak, this.truePeakMeter.process(planes));
    this.frames += planes[0].length;
    while (this.step < Math.floor(this.frames / this.loudness.stepFrames))
      stepPeaks[++this.step % stepPeaks.length] = 0;
    stepPeaks[this.step % stepPeaks.length] = Math.max(
      stepPeaks[this.step % stepPeaks.length],
      peakOfAll(planes),
    );
  }

  takeReading(): ProgramReading {
    const { loudness, truePeak } = this;
    this.truePeak = 0;
    return {
      truePeak,
      shortTermLufs: loudness.shortTermLufs,
      crestDb: gainToDb(Math.max(...this.stepPeaks) / (loudness.shortTermRms || NaN)),
    };
  }
}
