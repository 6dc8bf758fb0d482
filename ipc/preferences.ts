// The parts of the window's state that outlive a restart.
import * as v from 'valibot';
import { PARAMETER_IDS, PARAMETERS } from '../dsp/parameters/index.js';
import { wholeNumber } from './audio.js';

export const SCOPE_SPANS_SECONDS = [1, 2, 5, 10, 20, 30] as const;

export const Display = v.strictObject({
  spanSeconds: v.picklist(SCOPE_SPANS_SECONDS),
  scale: v.picklist(['db', 'linear']),
  comparedMode: v.nullable(v.picklist(PARAMETERS.detector.choices)),
  sideView: v.picklist(['curve', 'harmonics', 'spectrum']),
});
export type Display = v.InferOutput<typeof Display>;

export const DEFAULT_DISPLAY: Display = {
  spanSeconds: 5,
  scale: 'db',
  comparedMode: null,
  sideView: 'curve',
};

const MidiControl = v.strictObject({ channel: wholeNumber(1, 16), controller: wholeNumber(0, 127) });
export type MidiControl = v.InferOutput<typeof MidiControl>;

/** Which MIDI controller moves each parameter. */
export const MidiMap = v.record(v.picklist(PARAMETER_IDS), MidiControl);
export type MidiMap = v.InferOutput<typeof MidiMap>;
