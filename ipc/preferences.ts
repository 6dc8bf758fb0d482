// The parts of the window's state that outlive a restart.
import * as v from 'valibot';
import { PARAMETER_IDS, PARAMETERS } from '../dsp/parameters/index.js';
import { wholeNumber } from './audio.js';

export const SCOPE_SPANS_SECONDS = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30] as const;

export const ZOOM_PERCENTS = [75, 90, 100, 110, 125, 150, 175, 200] as const;

export const EffectDisplay = v.strictObject({
  spanSeconds: v.picklist(SCOPE_SPANS_SECONDS),
  scale: v.picklist(['db', 'linear']),
  comparedMode: v.nullable(v.picklist(PARAMETERS.detector.choices)),
  isTriggered: v.boolean(),
  showsGain: v.boolean(),
  sideView: v.picklist(['curve', 'harmonics', 'spectrum']),
});
export type EffectDisplay = v.InferOutput<typeof EffectDisplay>;

export const DEFAULT_EFFECT_DISPLAY: EffectDisplay = {
  spanSeconds: 5,
  scale: 'db',
  comparedMode: null,
  isTriggered: false,
  showsGain: false,
  sideView: 'curve',
};

/** The standalone app also chooses the shape of its window. */
export const Display = v.strictObject({
  ...EffectDisplay.entries,
  zoomPercent: v.picklist(ZOOM_PERCENTS),
  /** Only the scope and the levels, on top of other windows. */
  isCompact: v.boolean(),
});
export type Display = v.InferOutput<typeof Display>;

export const DEFAULT_DISPLAY: Display = { ...DEFAULT_EFFECT_DISPLAY, zoomPercent: 100, isCompact: false };

const MidiControl = v.strictObject({ channel: wholeNumber(1, 16), controller: wholeNumber(0, 127) });
export type MidiControl = v.InferOutput<typeof MidiControl>;

/** Which MIDI controller moves each parameter. */
export const MidiMap = v.record(v.picklist(PARAMETER_IDS), MidiControl);
export type MidiMap = v.InferOutput<typeof MidiMap>;
