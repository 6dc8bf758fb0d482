// Where the live envelope is sent. Control voltage is among the audio settings.
import * as v from 'valibot';
import { wholeNumber } from './audio.js';

export const SENDS_PER_SECOND = 100;
export const MIDI_CHANNELS = 16;
/** Higher numbers are channel commands such as "all notes off". */
export const LAST_CONTROLLER = 119;
export const MAX_MIDI_VALUE = 127;
export const MAX_ADDRESS_LENGTH = 260;

export const SendSettings = v.strictObject({
  isOscOn: v.boolean(),
  /** As it was typed. */
  oscAddress: v.pipe(v.string(), v.maxLength(MAX_ADDRESS_LENGTH)),
  /** By name. `null` is off. */
  midiPort: v.nullable(v.pipe(v.string(), v.maxLength(500))),
  midiChannel: wholeNumber(1, MIDI_CHANNELS),
  midiController: wholeNumber(0, LAST_CONTROLLER),
  /** The values for silence and for full scale. Either may be the larger. */
  midiFrom: wholeNumber(0, MAX_MIDI_VALUE),
  midiTo: wholeNumber(0, MAX_MIDI_VALUE),
});
export type SendSettings = v.InferOutput<typeof SendSettings>;

export const DEFAULT_SEND: SendSettings = {
  isOscOn: false,
  oscAddress: '127.0.0.1:9000',
  midiPort: null,
  midiChannel: 1,
  midiController: 16,
  midiFrom: 0,
  midiTo: MAX_MIDI_VALUE,
};

export type ControllerChoice = Pick<SendSettings, 'midiChannel' | 'midiController' | 'midiFrom' | 'midiTo'>;

const CONTROL_CHANGE = 0xb0;

/** The three bytes that set a controller to a linear envelope. */
export function controlChange(envelope: number, choice: ControllerChoice): number[] {
  const { midiChannel, midiController, midiFrom, midiTo } = choice;
  const value = Math.round(midiFrom + (midiTo - midiFrom) * Math.min(1, envelope));
  return [CONTROL_CHANGE + midiChannel - 1, midiController, value];
}
