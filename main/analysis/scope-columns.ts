import { createPlanes, type Planes } from '../../dsp/core/audio.js';
import { dbToGain } from '../../dsp/core/math.js';
import { latencyFramesOf } from '../../dsp/library/latency.js';
import { Detector } from '../../dsp/index.js';
import { peakOf } from '../../dsp/meters/peak.js';
import { COLUMN, COLUMNS_PER_SECOND } from '../../ipc/frame.js';
import { pairAt, TAP_PLANE, type AnalysisSettings, type TapBlock } from './tap.js';
import { TapAligner } from './tap-aligner.js';

/** Cuts the stream into the scope's columns. */
export class ScopeColumns {
  private readonly column = new Float32Array(COLUMN.length);
  private readonly aligner = new TapAligner();
  private finished: number[] = [];
  /** It keeps its fraction, so that time on the scope is right at 44.1 kHz too. */
  private framesLeft = 0;

  private comparison: { detector: Detector; envelopes: Planes } | undefined;

  constructor(private readonly sampleRate: number) {}

  add({ hasKey, planes: tap }: TapBlock, settings: AnalysisSettings): void {
    const { parameters } = settings;
    const planes = this.aligner.align(tap, latencyFramesOf(parameters, this.sampleRate));
    const compared = this.compare(pairAt(planes, TAP_PLANE.key), settings);
    const { column } = this;
    // The detector takes the input after its gain, so that is the waveform to draw with the envelope.
    const inputGain = dbToGain(parameters.inputGain);
    // The waveform is at its true level, and its envelope must lie on it.
    const envelopeGain = hasKey ? 1 : dbToGain(-parameters.calibration);
    for (let start = 0, end = 0; start < planes[0].length; start = end) {
      if (this.framesLeft <= 0) this.framesLeft += this.sampleRate / COLUMNS_PER_SECOND;
      end = Math.min(planes[0].length, start + Math.ceil(this.framesLeft));
      const raise = (field: number, samples: Float32Array, gain = 1) =>
        (column[field] = Math.max(column[field], gain * peakOf(samples, start, end)));
      for (let side = 0; side < 2; side++) {
        raise(COLUMN.wave, planes[TAP_PLANE.input + side], inputGain);
        raise(COLUMN.output, planes[TAP_PLANE.output + side]);
        if (hasKey) raise(COLUMN.key, planes[TAP_PLANE.key + side]);
        if (compared) raise(COLUMN.compared, compared[side], envelopeGain);
        raise(COLUMN.envelopeLeft + side, planes[TAP_PLANE.envelope + side], envelopeGain);
      }
      this.framesLeft -= end - start;
      if (this.framesLeft <= 0) {
        this.finished.push(...column);
        column.fill(0);
      }
    }
  }

  take(): Float32Array {
    const columns = Float32Array.from(this.finished);
    this.finished = [];
    return columns;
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
