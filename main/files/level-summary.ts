import type { Planes } from '../../dsp/core/audio.js';
import { gainToDb } from '../../dsp/core/math.js';
import { LoudnessMeter } from '../../dsp/meters/loudness.js';
import { peakOfAll } from '../../dsp/meters/peak.js';

export interface LevelSummary {
  peakDb: number;
  lufs: number;
}

/** The sample peak and integrated loudness of a whole stream. */
export class LevelTally {
  private readonly loudness: LoudnessMeter;
  private peak = 0;

  constructor(sampleRate: number, channels: number) {
    this.loudness = new LoudnessMeter(sampleRate, channels);
  }

  add(planes: Planes): this {
    this.loudness.process(planes);
    this.peak = Math.max(this.peak, peakOfAll(planes));
    return this;
  }

  get summary(): LevelSummary {
    return { peakDb: gainToDb(this.peak), lufs: this.loudness.integratedLufs };
  }
}
