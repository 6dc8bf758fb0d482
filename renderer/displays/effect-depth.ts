import { dbToGain, gainToDb } from '../../dsp/core/math.js';
import type { ParameterValues } from '../../dsp/parameters/index.js';
import { MOVED_VALUES } from '../../dsp/parameters/moved-values.js';
import type { EffectFrame } from '../../ipc/frame.js';
import { RecentPeak } from './recent-peak.js';

/** About a bar. */
const SPAN_SECONDS = 2;
/** The frames lag a knob by less than this. */
const SETTLING_SECONDS = 0.3;
/** A hit can reach the output a frame or two after the input. The median of so many readings hides that. */
const MEDIAN_FRAMES = 7;
const SILENCE = dbToGain(-80);

/** How much the effect changes the peaks, and how deep the envelope turns the output down. */
export class EffectDepth {
  private readonly input = new RecentPeak(SPAN_SECONDS);
  private readonly output = new RecentPeak(SPAN_SECONDS);
  private readonly ducking = new RecentPeak(SPAN_SECONDS);
  private changesDb: number[] = [];
  private setup = '';
  private setupSeconds = 0;

  /** The output's peak against the input's, without Input, Output and the limiter. It is NaN where there is nothing to compare. */
  get peakChangeDb(): number {
    return this.changesDb.toSorted((a, b) => a - b)[this.changesDb.length >> 1] ?? NaN;
  }

  get duckingDb(): number {
    return -this.ducking.value;
  }

  add(frame: EffectFrame, parameters: ParameterValues): void {
    this.addPeaks(frame, parameters);
    // Ducking is deepest where the envelope is highest, and following where it is low.
    const { envGain, sensitivity, outputGain } = parameters;
    const m =
      envGain < 0 ? Math.min(1, frame.envelopePeak * dbToGain(sensitivity)) : frame.snapshot.modulation;
    this.ducking.add(outputGain - MOVED_VALUES.outputGain!(parameters, m), frame.seconds);
  }

  private addPeaks({ input, output, snapshot, seconds }: EffectFrame, p: ParameterValues): void {
    const gainDb = p.inputGain + p.outputGain;
    const isEffectHeard =
      p.bypass === 'off' && p.listen === 'output' && (p.split === 'off' || p.solo === 'off');
    const setup = [input.run, gainDb, isEffectHeard].join();
    this.setupSeconds = setup === this.setup ? this.setupSeconds + seconds : 0;
    this.setup = setup;
    if (this.setupSeconds < SETTLING_SECONDS || !isEffectHeard) {
      this.input.clear();
      this.output.clear();
    } else {
      this.input.add(Math.max(...input.peak), seconds);
      this.output.add(Math.max(...output.peak) / dbToGain(gainDb + snapshot.limiterDb), seconds);
    }
    const inputPeak = this.input.value;
    this.changesDb =
      inputPeak > SILENCE
        ? [...this.changesDb, gainToDb(this.output.value / inputPeak)].slice(-MEDIAN_FRAMES)
        : [];
  }
}
