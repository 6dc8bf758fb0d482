import { createPlanes, type Planes } from '../../dsp/core/audio.js';
import { dbToGain } from '../../dsp/core/math.js';
import { latencyFramesOf } from '../../dsp/library/latency.js';
import { Detector } from '../../dsp/index.js';
import { STEPS_PER_SECOND } from '../../dsp/meters/hit-shape.js';
import { COLUMN, DETAIL, DETAIL_PER_COLUMN, DETAIL_SECONDS } from '../../ipc/frame.js';
import { levelGainOf } from './level-gain.js';
import { pairAt, TAP_PLANE, type AnalysisSettings, type TapBlock } from './tap.js';
import { TapAligner } from './tap-aligner.js';

const CAPACITY = DETAIL_SECONDS * STEPS_PER_SECOND;

/** Cuts the stream into steps of 0.1 ms, which are kept as the detail, and gathers those into the scope's columns. */
export class ScopeColumns {
  private readonly aligner = new TapAligner();
  private readonly ring = new Float32Array(CAPACITY * DETAIL.length);
  private finished: number[] = [];
  private frames = 0;
  private steps = 0;
  private sentSteps = 0;
  private comparedMode: AnalysisSettings['comparedMode'];
  private comparison: { detector: Detector; envelopes: Planes } | undefined;

  constructor(private readonly sampleRate: number) {
    this.clearStep();
  }

  add({ hasKey, report, planes: tap }: TapBlock, settings: AnalysisSettings): void {
    const { parameters, comparedMode } = settings;
    if (comparedMode !== this.comparedMode) this.forgetComparison(comparedMode);
    const planes = this.aligner.align(tap, latencyFramesOf(parameters, this.sampleRate));
    const compared = this.compare(pairAt(planes, TAP_PLANE.key), settings);
    const [input, output, key, envelope] = [
      TAP_PLANE.input,
      TAP_PLANE.output,
      TAP_PLANE.key,
      TAP_PLANE.envelope,
    ].map((left) => pairAt(planes, left));
    // The detector takes the input after its gain, so that is the waveform to draw with the envelope.
    const inputGain = dbToGain(parameters.inputGain);
    // The waveform is at its true level, and its envelope must lie on it.
    const envelopeGain = hasKey ? 1 : dbToGain(-parameters.calibration);
    const levelGain = levelGainOf(report, parameters);
    const { ring } = this;
    const { length } = planes[0];
    for (let start = 0; start < length;) {
      const stepEnd = Math.ceil(((this.steps + 1) * this.sampleRate) / STEPS_PER_SECOND) - this.frames;
      // Under 10 kHz a step can hold no sample, and then takes the next.
      const end = Math.min(length, Math.max(stepEnd, start + 1));
      const at = (this.steps % CAPACITY) * DETAIL.length;
      for (let side = 0; side < 2; side++) {
        this.widen(at + DETAIL.waveLow, input[side], start, end, inputGain);
        this.widen(at + DETAIL.outputLow, output[side], start, end, 1);
        this.raise(at + COLUMN.envelopeLeft + side, envelope[side], start, end, envelopeGain);
        if (hasKey) this.raise(at + COLUMN.key, key[side], start, end, 1);
        if (compared) this.raise(at + COLUMN.compared, compared[side], start, end, envelopeGain);
      }
      start = stepEnd;
      if (stepEnd > length) break;
      ring[at + COLUMN.wave] = Math.max(-ring[at + DETAIL.waveLow], ring[at + DETAIL.waveHigh], 0);
      ring[at + COLUMN.output] = Math.max(-ring[at + DETAIL.outputLow], ring[at + DETAIL.outputHigh], 0);
      ring[at + COLUMN.bare] = ring[at + COLUMN.output] / levelGain;
      if (!compared) ring[at + COLUMN.compared] = NaN;
      if (++this.steps % DETAIL_PER_COLUMN === 0) this.finishColumn(at + DETAIL.length);
      this.clearStep();
    }
    this.frames += length;
  }

  take(): Float32Array {
    const columns = Float32Array.from(this.finished);
    this.finished = [];
    return columns;
  }

  /** The steps of the finished columns that have not been taken, as far back as they are kept. */
  takeDetail(): Float32Array {
    const end = this.steps - (this.steps % DETAIL_PER_COLUMN);
    const start = Math.max(this.sentSteps, end + DETAIL_PER_COLUMN - CAPACITY);
    this.sentSteps = end;
    const detail = new Float32Array((end - start) * DETAIL.length);
    const from = (start % CAPACITY) * DETAIL.length;
    const older = this.ring.subarray(from, from + detail.length);
    detail.set(older);
    detail.set(this.ring.subarray(0, detail.length - older.length), older.length);
    return detail;
  }

  private raise(at: number, samples: Float32Array, start: number, end: number, gain: number): void {
    let peak = this.ring[at];
    for (let i = start; i < end; i++) {
      const level = gain * Math.abs(samples[i]);
      if (level > peak) peak = level;
    }
    this.ring[at] = peak;
  }

  /** The lowest value is at `at`, and the highest after it. */
  private widen(at: number, samples: Float32Array, start: number, end: number, gain: number): void {
    let low = this.ring[at];
    let high = this.ring[at + 1];
    for (let i = start; i < end; i++) {
      const value = gain * samples[i];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    this.ring[at] = low;
    this.ring[at + 1] = high;
  }

  private clearStep(): void {
    const { ring } = this;
    const at = (this.steps % CAPACITY) * DETAIL.length;
    for (let field = 0; field < COLUMN.length; field++) ring[at + field] = 0;
    ring[at + DETAIL.waveLow] = ring[at + DETAIL.outputLow] = Infinity;
    ring[at + DETAIL.waveHigh] = ring[at + DETAIL.outputHigh] = -Infinity;
  }

  private finishColumn(end: number): void {
    const start = end - DETAIL_PER_COLUMN * DETAIL.length;
    for (let field = 0; field < COLUMN.length; field++) {
      let largest = 0;
      for (let at = start + field; at < end; at += DETAIL.length) largest = Math.max(largest, this.ring[at]);
      this.finished.push(largest);
    }
  }

  private forgetComparison(mode: AnalysisSettings['comparedMode']): void {
    this.comparedMode = mode;
    for (let at = COLUMN.compared; at < this.ring.length; at += DETAIL.length) this.ring[at] = NaN;
    this.ring[(this.steps % CAPACITY) * DETAIL.length + COLUMN.compared] = 0;
  }

  /** The envelope in a second mode. It is only drawn, so it is made here and not on the audio thread. */
  private compare(key: Planes, { comparedMode, parameters }: AnalysisSettings): Planes | undefined {
    if (!comparedMode) return (this.comparison = undefined);
    const { detector, envelopes } = (this.comparison ??= {
      detector: new Detector({ sampleRate: this.sampleRate }),
      envelopes: createPlanes(2, key[0].length),
    });
    Object.assign(detector, {
      mode: comparedMode,
      link: parameters.link,
      attack: parameters.attack,
      release: parameters.release,
    });
    detector.process(key, envelopes);
    return envelopes;
  }
}
