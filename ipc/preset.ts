import type { DemoId } from '../dsp/demo/index.js';
import {
  DEFAULT_PARAMETERS,
  PARAMETER_IDS,
  type ParameterId,
  type ParameterValues,
} from '../dsp/parameters/index.js';

export const MAX_NAME_LENGTH = 120;

export interface Preset {
  name: string;
  /** One line on its use. */
  description?: string;
  /** The built-in signal that shows it. */
  demo?: DemoId;
  /** Those left out are at their defaults. */
  parameters: Partial<ParameterValues>;
}

export interface ListedPreset extends Preset {
  isFactory: boolean;
  /** Only a factory preset has one. */
  category?: string;
}

/** Such a preset is shown with a demo signal that has a key. */
export const needsSidechain = ({ demo }: Preset): boolean => demo === 'bass' || demo === 'synth';

/** Names that differ only in case or in Unicode form are one name. */
export const isSameName = (a: string, b: string): boolean =>
  a.trim().normalize().toLowerCase() === b.trim().normalize().toLowerCase();

/** Ways of listening. Presets, A/B and undo leave them alone. */
export const LISTENING_IDS: readonly ParameterId[] = ['bypass', 'listen', 'solo'];
/** They describe the source and not the sound, so presets and A/B leave them alone. */
export const SOURCE_IDS: readonly ParameterId[] = ['calibration', 'keyGain'];
export const SOUND_IDS = PARAMETER_IDS.filter(
  (id) => !LISTENING_IDS.includes(id) && !SOURCE_IDS.includes(id),
);

/** Every parameter of the sound, with defaults for those left out. */
export const soundOf = (parameters: Partial<ParameterValues>): Partial<ParameterValues> =>
  Object.fromEntries(SOUND_IDS.map((id) => [id, parameters[id] ?? DEFAULT_PARAMETERS[id]]));

export const isSameSound = (a: Partial<ParameterValues>, b: Partial<ParameterValues>): boolean =>
  SOUND_IDS.every((id) => (a[id] ?? DEFAULT_PARAMETERS[id]) === (b[id] ?? DEFAULT_PARAMETERS[id]));

/** Release 1.0 had so many factory presets. The name and the MIDI program number of a later one may already be a user's. */
export const FIRST_RELEASED = 13;

/** The list in the order of MIDI program numbers, in which later factory presets come after the user's. */
export function inProgramOrder(presets: readonly ListedPreset[]): ListedPreset[] {
  const isLater = ({ isFactory }: ListedPreset, i: number) => isFactory && i >= FIRST_RELEASED;
  return [...presets.filter((preset, i) => !isLater(preset, i)), ...presets.filter(isLater)];
}
