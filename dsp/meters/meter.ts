import { checkChannels, checkPlanes, checkSampleRate, type Planes } from '../core/audio.js';
import { gainToDb } from '../core/math.js';
import { CorrelationMeter } from './correlation.js';
import { LoudnessMeter } from './loudness.js';
import { TruePeakMeter } from './true-peak.js';

export interface MeterOptions {
  sampleRate: number;
  /** Default 2. */
  channels?: number;
  /** The speaker positions, as the bits of a WAV's mask. Without it, 5 to 8 channels are taken for 5.0 to 7.1. */
  channelMask?: number;
}

/** A value that does not exist, such as the loudness of silence or the correlation of mono, is `null`. */
export interface Measurement {
  seconds: number;
  integratedLufs: number | null;
  rangeLu: number | null;
  truePeakDb: number | null;
  peakDb: number | null;
  rmsDb: number | null;
  crestDb: number | null;
  maxShortTermLufs: number | null;
  maxMomentaryLufs: number | null;
  correlation: number | null;
}

/** In steps of 5 ms, the loudest 400 ms are found within 0.06 LU wherever they start. */
const SLICES_PER_STEP = 20;

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** Measures a whole programme to EBU R 128, in the same memory however long it is. */
export class Meter {
  private readonly options: Required<MeterOptions>;
  private loudness!: LoudnessMeter;
  private truePeak!: TruePeakMeter;
  private phase!: CorrelationMeter;

  constructor({ sampleRate, channels = 2, channelMask = 0 }: MeterOptions) {
    checkSampleRate(sampleRate);
    checkChannels('channels', channels);
    this.options = { sampleRate, channels, channelMask };
    this.reset();
  }

  reset(): void {
    const { sampleRate, channels, channelMask } = this.options;
    this.loudness = new LoudnessMeter(sampleRate, channels, channelMask, SLICES_PER_STEP);
    this.truePeak = new TruePeakMeter(channels);
    this.phase = new CorrelationMeter();
  }

  /** Takes a block of any length. */
  process(input: Planes): void {
    checkPlanes('input', input, this.options.channels, input[0]?.length ?? 0);
    this.loudness.process(input);
    this.truePeak.process(input);
    this.phase.process(input);
  }

  /** Of everything since the reset. */
  measurement(): Measurement {
    const { loudness } = this;
    const peakDb = gainToDb(loudness.peak);
    return {
      seconds: loudness.frames / this.options.sampleRate,
      integratedLufs: orNull(loudness.integratedLufs),
      rangeLu: orNull(loudness.rangeLu),
      truePeakDb: orNull(Math.max(peakDb, gainToDb(this.truePeak.peakIfEnded))),
      peakDb: orNull(peakDb),
      rmsDb: orNull(loudness.rmsDb),
      crestDb: orNull(peakDb - loudness.rmsDb),
      maxShortTermLufs: orNull(loudness.loudestShortTerm.lufs),
      maxMomentaryLufs: orNull(loudness.loudestMoment.lufs),
      correlation: orNull(this.phase.correlation),
    };
  }
}
