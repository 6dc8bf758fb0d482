import { checkSampleRate, type Planes } from '../core/audio.js';
import { clamp, gainToDb } from '../core/math.js';
import { PARAMETERS } from '../parameters/index.js';
import { Stretches, type StretchKind } from './stretches.js';

export const CALIBRATED_PEAK_DB = -6;
/** −60 dBFS */
const MIN_PEAK = 1e-3;

const nothing = () => ({ soundFrames: 0, soundPeak: 0, clickFrames: 0, clickPeak: 0 });
type Heard = ReturnType<typeof nothing>;

function count(heard: Heard, kind: StretchKind, peak: number, frames: number): void {
  if (kind === 'click') {
    heard.clickFrames += frames;
    heard.clickPeak = Math.max(heard.clickPeak, peak);
  } else {
    if (kind === 'sound') heard.soundFrames += frames;
    heard.soundPeak = Math.max(heard.soundPeak, peak);
  }
}

/** Finds the `calibration` of a source, or the `keyGain` of a sidechain. Clicks count only if they are all the sound there is. */
export class Calibrator {
  private readonly judged = nothing();
  private readonly stretches: Stretches;

  constructor(private readonly sampleRate: number) {
    checkSampleRate(sampleRate);
    this.stretches = new Stretches(sampleRate, MIN_PEAK, (kind, peak, frames) =>
      count(this.judged, kind, peak, frames),
    );
  }

  /** Takes a block of any length, with any number of channels. */
  add(planes: Planes): void {
    this.stretches.add(planes);
  }

  /** Of sound over −60 dBFS. */
  get heardSeconds(): number {
    return this.heard.frames / this.sampleRate;
  }

  /** What puts the highest peak at −6 dBFS, to 0.01 dB and within ±30. It is undefined if nothing was heard. */
  get gainDb(): number | undefined {
    const { frames, peak } = this.heard;
    if (frames === 0) return undefined;
    const { min, max } = PARAMETERS.calibration;
    // Adding 0 turns −0 into 0.
    return Math.round(100 * clamp(CALIBRATED_PEAK_DB - gainToDb(peak), min, max)) / 100 + 0;
  }

  private get heard(): { frames: number; peak: number } {
    const all = { ...this.judged };
    this.stretches.judgeRest((kind, peak, frames) => count(all, kind, peak, frames));
    return all.soundFrames > 0
      ? { frames: all.soundFrames, peak: all.soundPeak }
      : { frames: all.clickFrames, peak: all.clickPeak };
  }
}
